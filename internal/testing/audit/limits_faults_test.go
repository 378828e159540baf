//go:build audit

package audit

import "testing"

func TestLimitsPlantedFaults(t *testing.T) {
	const withK, withoutK = "TestLimitedMethodsMatchTheExactLaw", "TestLimitedMethodsWithoutKMatchTheExactLaw"
	plant(t, []fault{
		{
			"the bound of the last block is a tenth too low", "profile/lastblock.go",
			"w.accept(t.law.LogWeight(size), 0)", "w.accept(t.law.LogWeight(size), -0.1)", "profile", withK,
		},
		{
			"the stairs of a block's size are too narrow", "profile/lastblock.go",
			"width: max(law.Mode-least, most-law.Mode) + 1", "width: max(law.Mode-least, most-law.Mode)/4 + 1", "profile", "TestTwoLargeBlocks",
		},
		{
			"the bound of the sparse last block is a tenth too low", "profile/lastblock.go",
			"w.accept(t.law.LogWeight(int64(left)), 0)", "w.accept(t.law.LogWeight(int64(left)), -0.1)", "profile", withK,
		},
		{
			"the bound of the last pair is a fifth too low", "profile/lastpair.go",
			"t.upper.logWeight(lifted), 0)", "t.upper.logWeight(lifted), -0.2)", "profile", withK,
		},
		{
			"the bound of the last size is a fifth too low", "profile/lastsize.go",
			"w.accept(t.count.logWeight(count), 0)", "w.accept(t.count.logWeight(count), -0.2)", "profile", withoutK,
		},
		{
			"the bound of the core is taken past its mean number of blocks", "profile/core.go",
			"return max(c.blocks.logWeight(few), newPoisson(numeric.Product(few, c.lambda)).logPeak)",
			"return newPoisson(numeric.Product(few+2*mean.Floor+2, c.lambda)).logPeak", "profile", withK,
		},
		{
			"the core takes too little of the larger sizes", "profile/lastcore.go",
			"t.core.ratio(right.Value(i)+1)", "t.core.ratio(right.Value(i)+2)", "profile", withK,
		},
		{
			"the core's tickets leave out its misfits", "profile/core.go",
			"c.logPeak() + c.misfits", "c.logPeak()", "profile", withoutK,
		},
		{
			"the pair's tickets leave out the chance of k blocks", "profile/lastpair.go",
			" - newPoisson(numeric.Mean{Floor: k}).logPeak", "", "profile", withoutK,
		},
		{
			"a mixture keeps k until it is accepted", "profile/mixture.go",
			"return t.trials[i].try(ctx, w)", "return true, untilAccepted{t.trials[i]}.draw(ctx, w)", "profile", withoutK,
		},
		{
			"a mixture drops the rarer numbers of blocks", "profile/mixture.go",
			"const logUnderflow = -800", "const logUnderflow = -0.1", "profile", withoutK,
		},
		{
			"the stairs of a Poisson variate are too narrow", "profile/poisson.go",
			"w.staircase(mode, p.width,", "w.staircase(mode, p.width/2+1,", "profile", "TestPoissonVariate",
		},
	})
}
