package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/partition"
)

func TestGroupFlagsNameTheAssignments(t *testing.T) {
	even := func(groups []int32, k int32) bool {
		sizes := make([]int, k)
		for _, group := range groups {
			sizes[group]++
		}
		return slices.Max(sizes) <= slices.Min(sizes)+1
	}
	bySite := func(g []int32, k int32) bool { return even(g, k) && even(g[:3], k) && even(g[3:], k) }
	apart := func(g []int32) bool {
		return g[0] != g[1] && g[0] != g[2] && g[1] != g[2] && g[2] != g[3] && g[4] != g[5]
	}
	unnamed := func(g []int32) bool { return partition.Partition(g).Validate() == nil }
	const trial, pairs = "--table testdata/input/trial.csv --stratify Site ", " --apart testdata/input/apart.txt"
	for _, c := range []struct {
		flags   string
		k, want int
		allows  func([]int32) bool
	}{
		{"-n 6 --groups x,y", 2, 62, func(g []int32) bool { return slices.Min(g) != slices.Max(g) }},
		{"--sizes 4,2 --groups x,y", 2, 15, func(g []int32) bool { return blockSizes(g)[0] == 4 }},
		{trial + "--groups x,y --balanced", 2, 18, func(g []int32) bool { return bySite(g, 2) }},
		{trial + "-k 4", 4, 18, func(g []int32) bool { return bySite(g, 4) && unnamed(g) }},
		{"-n 6 --groups 3 --balanced" + pairs, 3, 24, func(g []int32) bool { return even(g, 3) && apart(g) }},
		{"-n 6" + pairs, 6, 47, func(g []int32) bool { return apart(g) && unnamed(g) }},
	} {
		var members []string
		for groups := range stattest.Tuples(6, c.k) {
			if c.allows(groups) {
				members = append(members, strings.Trim(fmt.Sprint(groups), "[]"))
			}
		}
		if len(members) != c.want {
			t.Fatalf("%s: brute force finds %d, want %d", c.flags, len(members), c.want)
		}
		const each = 200
		lines := strings.Split(outputOf(t, fmt.Sprint("partition ", c.flags, " --format rgs --seed 1 --count ", stattest.Samples(each*c.want))), "\n")
		stattest.Uniform(t, members, each, func() (line string) {
			line, lines = lines[0], lines[1:]
			return line
		})
	}
}

func TestPartsOfGroupsJoinUp(t *testing.T) {
	for _, flags := range []string{
		"--table testdata/input/cohort.csv --groups a,b,c --stratify Site --count 4 --format groups",
		"--table testdata/input/cohort.csv --groups a,b,c --stratify Site --count 4 --excel",
		"-n 300000 --groups a,b,c --method backbone --excel=;",
		"-n 300000 --groups a,b,c --method backbone --format npy",
	} {
		if checkParts(t, "partition --seed 1 "+flags) == 0 {
			t.Errorf("%s is refused", flags)
		}
	}
}
