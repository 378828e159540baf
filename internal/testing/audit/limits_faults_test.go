//go:build audit

package audit

import "testing"

func TestLimitsPlantedFaults(t *testing.T) {
	const pkg = "profile/internal/limits"
	const withK, withoutK = "TestLimitedMethodsMatchTheExactLaw", "TestLimitedMethodsWithoutKMatchTheExactLaw"
	plant(t, []fault{
		{
			"the bound of the last block is a tenth too low", "profile/internal/limits/lastblock.go",
			"w.Accept(t.law.LogWeight(size), 0)", "w.Accept(t.law.LogWeight(size), -0.1)", pkg, withK,
		},
		{
			"the stairs of a block's size are too narrow", "profile/internal/limits/lastblock.go",
			"width: max(law.Mode-least, most-law.Mode) + 1", "width: max(law.Mode-least, most-law.Mode)/4 + 1", "profile", "TestTwoLargeBlocks",
		},
		{
			"the bound of the sparse last block is a tenth too low", "profile/internal/limits/lastblock.go",
			"w.Accept(t.law.LogWeight(int64(left)), 0)", "w.Accept(t.law.LogWeight(int64(left)), -0.1)", pkg, withK,
		},
		{
			"the bound of the last pair is a fifth too low", "profile/internal/limits/lastpair.go",
			"t.upper.logWeight(lifted), 0)", "t.upper.logWeight(lifted), -0.2)", pkg, withK,
		},
		{
			"the bound of the last size is a fifth too low", "profile/internal/limits/lastsize.go",
			"w.Accept(t.count.logWeight(count), 0)", "w.Accept(t.count.logWeight(count), -0.2)", pkg, withoutK,
		},
		{
			"the bound of the core is taken past its mean number of blocks", "profile/internal/limits/core.go",
			"return max(c.blocks.logWeight(few), newPoisson(numeric.Product(few, c.lambda)).logPeak)",
			"return newPoisson(numeric.Product(few+2*mean.Floor+2, c.lambda)).logPeak", pkg, withK,
		},
		{
			"the core takes too little of the larger sizes", "profile/internal/limits/lastcore.go",
			"t.core.ratio(right.Value(i)+1)", "t.core.ratio(right.Value(i)+2)", pkg, withK,
		},
		{
			"the core's tickets leave out its misfits", "profile/internal/limits/core.go",
			"c.logPeak() + c.misfits", "c.logPeak()", pkg, withoutK,
		},
		{
			"the pair's tickets leave out the chance of k blocks", "profile/internal/limits/lastpair.go",
			" - newPoisson(numeric.Mean{Floor: k}).logPeak", "", pkg, withoutK,
		},
		{
			"a mixture keeps k until it is accepted", "profile/internal/limits/mixture.go",
			"return t.trials[i].try(ctx, w)", "return true, untilAccepted{t.trials[i]}.Draw(ctx, w)", pkg, withoutK,
		},
		{
			"a mixture drops the rarer numbers of blocks", "profile/internal/limits/mixture.go",
			"const logUnderflow = -800", "const logUnderflow = -0.1", pkg, withoutK,
		},
		{
			"the stairs of a Poisson variate are too narrow", "profile/internal/limits/poisson.go",
			"w.Staircase(mode, p.width,", "w.Staircase(mode, p.width/2+1,", pkg, "TestPoissonVariate",
		},
	})
}
