//go:build audit

package audit

import "testing"

func TestNFAPlantedFaults(t *testing.T) {
	const uniform = "TestAccessibleModelIsUniform"
	plant(t, []fault{
		{
			"every tree is accepted", "nfa/sampler_accessible.go",
			"numeric.Log(src.Float()) <= numeric.LogBinomial(t.extra, t.free, t.p)-t.logBound", "true",
			"nfa", uniform,
		},
		{
			"the bound of a tree's weight is halved", "nfa/sampler_accessible.go",
			"t.p)-t.logBound", "t.p)-t.logBound+math.Ln2",
			"nfa", uniform,
		},
		{
			"a state is found on a uniform letter", "nfa/sampler_accessible.go",
			"u < 1-x || u < numeric.Exp(-x)", "u < 1+x",
			"nfa", uniform,
		},
		{
			"states keep the order of the search", "nfa/sampler_accessible.go",
			"if place > s.initial {", "if false {",
			"nfa", uniform,
		},
		{
			"a repeated edge moves to the next cell", "nfa/sampler.go",
			"if d.insert(cell, home(cell)) {", "if d.insert(cell, home(cell)) || d.insert((cell+1)%cells, home((cell+1)%cells)) {",
			"nfa", "TestTabakovVardiModelIsUniform",
		},
		{
			"the last state never accepts", "nfa/sampler.go",
			"accepting[1:], count-1, true)", "accepting[1:max(count, len(accepting)-1)], count-1, true)",
			"nfa", "TestTabakovVardiAcceptingStatesHaveTheirLaw",
		},
		{
			"a dense set favours its first cells", "nfa/sampler.go",
			"src.Below(cells-cell) < uint64(count)", "src.Below(cells-cell) <= uint64(count)",
			"nfa", "TestEpsilonEdgesAreUniformAndIndependent",
		},
	})
}
