//go:build audit

package audit

import "testing"

func TestGroupsPlantedFaults(t *testing.T) {
	const groups, margins = "partition/groups", "partition/groups/internal/margins"
	const strata, apart = "TestStratifiedGroupsAreUniform", "TestGroupsThatKeepApartAreUniform"
	plant(t, []fault{
		{
			"the extra members of the strata are dealt round-robin", groups + "/seating.go",
			"	s.matrix.Ones(func(row int, group int32) {\n",
			"	dealt := 0\n	s.matrix.Ones(func(row int, group int32) {\n		group, dealt = int32(dealt%s.k), dealt+1\n", groups, strata,
		},
		{
			"the groups keep the numbers that the seating gave them", groups + "/sampler.go",
			"	margins.Shuffle(&s.src, drawn, len(drawn))\n", "", groups, "TestNamedGroupsAreUniform",
		},
		{
			"the blocks of a roster are shuffled in one cycle", "cmd/randgen/internal/command/blocks/partition_groups.go",
			"func(i, j int) { r.numbers[i], r.numbers[j] = r.numbers[j], r.numbers[i] }",
			"func(i, j int) { j = min(j, i-1); r.numbers[i], r.numbers[j] = r.numbers[j], r.numbers[i] }",
			"cmd/randgen", "TestBlocksOfAFileAreNumberedAtRandom",
		},
		{
			"an element that clashes tries other seats", groups + "/sampler.go",
			"		margins.Shuffle(&s.src, free, 1)\n",
			"		for range 3 {\n			if margins.Shuffle(&s.src, free, 1); turn >= len(order.avoid) {\n				break\n			}\n" +
				"			if clash, _ := order.clashes(turn, free[0], s.groups); !clash {\n				break\n			}\n		}\n", groups, apart,
		},
		{
			"a row's ticket is drawn below a bound that is too low", margins + "/reject.go",
			"d.die.Below(src, d.plan.bounds[i])", "d.die.Below(src, new(big.Int).Sub(d.plan.bounds[i], new(big.Int).Rsh(d.plan.bounds[i], 2)))",
			margins, "TestBothMethodsAreUniform",
		},
		{
			"the counts leave out which columns of a class are taken", margins + "/count.go",
			"take[j] < class.columns && weight.Sign() > 0", "take[j] < class.columns && weight.Sign() < 0", margins, "TestBothMethodsAreUniform",
		},
	})
}
