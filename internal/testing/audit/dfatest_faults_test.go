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
			"no transition is ever removed", "dfatest/mutant.go",
			"if s.partial && class != missing {", "if false {", "dfatest", test,
		},
	})
}
