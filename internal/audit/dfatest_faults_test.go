//go:build audit

package audit

import "testing"

func TestMutantsPlantedFaults(t *testing.T) {
	const test = "TestMutantsAreUniform"
	plant(t, []fault{
		{
			"the last change is never drawn", "dfatest/mutant.go",
			"bits.Below(uint64(s.Len()))", "bits.Below(uint64(s.Len() - 1))", "dfatest", test,
		},
		{
			"an added transition has one output", "dfatest/mutant.go",
			"return int64(a.OutputCount)\n", "return 1\n", "dfatest", test,
		},
		{
			"unreachable states are changed too", "dfatest/mutant.go",
			"reached && site <= a.Letters", "(reached || true) && site <= a.Letters", "dfatest", test,
		},
		{
			"a state that accepts no word differs from a missing transition", "dfa/classes.go",
			"h.run(ctx, a, true)", "h.run(ctx, a, false)", "dfatest", "TestMutantsAre",
		},
	})
}
