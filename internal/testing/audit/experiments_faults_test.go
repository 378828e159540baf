//go:build audit

package audit

import "testing"

func TestExperimentsPlantedFaults(t *testing.T) {
	plant(t, []fault{
		{
			"every part writes what follows a table", "internal/text/emit/chunks.go",
			"defer w.Mute(!part.Ends())", "defer w.Mute(false)",
			"dfa", "TestStreamsHaveTheBytesOfWholeAutomata",
		},
		{
			"the last sample of a stretch counts twice", "experiment/coverage.go",
			"c.spans[at-1].last >= sample:", "c.spans[at-1].last > sample:",
			"experiment", "TestRepeatsAndGapsGetAWarning",
		},
		{
			"a perfect power loses its root", "experiment/formula.go",
			".Cmp(radicand) > 0", ".Cmp(radicand) >= 0",
			"experiment", "TestFormulasRoundDownExactly",
		},
	})
}
