//go:build audit

package audit

import "testing"

func TestSuitesPlantedFaults(t *testing.T) {
	const cover = "internal/language/cover"
	plant(t, []fault{
		{
			"the core is one letter short", cover + "/faults.go",
			"int(beyond[at]) > extra", "int(beyond[at]) > max(extra-1, 0)",
			cover, "TestNoImpostorPassesASuite",
		},
		{
			"a word is not kept apart from its own prefixes", cover + "/separate.go",
			"add(at, b.stateAt[at])", "",
			cover, "TestSuitesMeetTheConditions",
		},
		{
			"a word is not kept apart from the dead state", cover + "/machine.go",
			"a.Kind == dfa.Acceptor && !hasDeadState(a)", "false",
			cover, "TestNoImpostorPassesASuite",
		},
		{
			"a repeat is never taken back", cover + "/network.go",
			"w.arc >= 0 || n.arcs[^w.arc].repeats > 0", "w.arc >= 0",
			cover, "TestToursAreTheShortest",
		},
		{
			"common words are foreseen to be rare", "trace/foresee.go",
			"commonShare * (1 - 1e-6)", "commonShare * 4",
			"trace", "TestWhatIsForeseenComesTrue",
		},
	})
}
