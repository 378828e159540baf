//go:build audit

package audit

import "testing"

func TestWordsPlantedFaults(t *testing.T) {
	plant(t, []fault{
		{
			"a term takes the whole of its last unit", "internal/language/paths/ceilings.go",
			"place < whole || isBelow(src, value-whole<<shift, shift)", "place <= whole",
			"internal/language/paths", "TestCoarseCeilingsAreExact",
		},
		{
			"a sum is rounded down", "internal/language/paths/ceilings.go",
			"uint32(divideUp(total, excess))", "uint32(total >> excess)",
			"internal/language/paths", "TestCoarseCeilingsAreExact",
		},
		{
			"the high bits of a tiny term are zero too often", "internal/language/paths/ceilings.go",
			"if src.Bits(1) == 1 {", "if src.Bits(2) == 3 {",
			"internal/language/paths", "TestTinyTermsKeepTheirOdds",
		},
		{
			"Floyd's algorithm never draws the top letter itself", "words/uses_sampler.go",
			"d.bits.Below(uint64(top + 1))", "d.bits.Below(uint64(top))",
			"words", "TestUsesHaveTheirLaw",
		},
		{
			"the number of letters is not weighed by its words", "words/uses_sampler.go",
			"case !d.pooled:", "case true:",
			"words", "TestUsesHaveTheirLaw",
		},
		{
			"a rank that equals a sum takes too few letters", "words/uses_weights.go",
			"cmp.Or(sum.compare(h), -1)", "sum.compare(h)",
			"words", "TestCoarseWeightsAreExact",
		},
		{
			"a near miss cannot lack the first character", "pattern/nearmiss.go",
			"e.orDeleted(nil, int32(source.Initial))", "[]int32{int32(source.Initial)}",
			"words", "TestNearMissesEqualBruteForce",
		},
		{
			"a lookahead forgets the character before it", "pattern/lookahead.go",
			"c.starts[lookahead][previous]", "c.starts[lookahead][edge]",
			"pattern", "TestLookaheadAgreesWithBacktracking",
		},
		{
			"a distinct word now and then repeats", "words/distinct.go",
			"d.seen.Add(word) {", "d.seen.Add(word) || d.inner.Rounds()%16 == 0 {",
			"words", "TestDistinctWordsHaveTheirLaw",
		},
		{
			"a repeated word draws its length again", "trace/draw.go",
			"s.rounds++", "if s.rounds++; s.uniformLengths && s.distinct {\nlength = int(s.lengths.Draw(&s.bits.Source))\n}",
			"trace", "TestDistinctLengthsAreUniformAmongThoseLeft",
		},
	})
}
