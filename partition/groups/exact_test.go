package groups

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/partition/groups/internal/margins"
	"github.com/randgen-go/randgen/profile"
)

// allows says from the definitions whether d allows an assignment to k groups.
func allows(d Design, groups []int32, k int) bool {
	sizes, byStratum := make([]int64, k), map[int32][]int64{}
	for e, group := range groups {
		if sizes[group]++; d.Strata != nil {
			if byStratum[d.Strata[e]] == nil {
				byStratum[d.Strata[e]] = make([]int64, k)
			}
			byStratum[d.Strata[e]][group]++
		}
	}
	uneven := func(counts []int64) bool { return slices.Max(counts) > slices.Min(counts)+1 }
	for _, counts := range byStratum {
		if uneven(counts) {
			return false
		}
	}
	for _, set := range d.Apart {
		for i, e := range set {
			if slices.ContainsFunc(set[:i], func(other int32) bool { return groups[other] == groups[e] }) {
				return false
			}
		}
	}
	return slices.Min(sizes) >= max(d.Class.MinSize, 1) && (d.Class.MaxSize == 0 || slices.Max(sizes) <= d.Class.MaxSize) &&
		(d.Sizes == nil || slices.Equal(sizes, d.Sizes)) && (!d.Balanced && d.Strata == nil || !uneven(sizes))
}

// lawOf goes through all assignments. With any number of groups, each partition
// shares its probability among its k! numberings.
func lawOf(d Design) map[string]float64 {
	n, fewest, most := int(d.Class.N), int(d.Class.K), int(d.Class.K)
	for _, size := range d.Sizes {
		n, fewest, most = n+int(size), len(d.Sizes), len(d.Sizes)
	}
	if most == 0 {
		fewest, most = 1, n
	}
	law, total := map[string]float64{}, 0.0
	for k := fewest; k <= most; k++ {
		for groups := range stattest.Tuples(n, k) {
			if allows(d, groups, k) {
				law[stattest.Key(groups)] = 1 / math.Gamma(float64(k+1))
				total += 1 / math.Gamma(float64(k+1))
			}
		}
	}
	for key := range law {
		law[key] /= total
	}
	return law
}

func into(n, k int64) profile.Class { return profile.Class{N: n, K: k} }

// checkMethods tests each method that could serve d, whichever is the fastest.
func checkMethods(t *testing.T, designs []Design) {
	for i, d := range designs {
		law := lawOf(d)
		for j, m := range stattest.Must(d.methods(stattest.Must(d.shape()), bySize(d.Apart), &margins.Meter{Left: maxSteps})) {
			t.Run(fmt.Sprint(i, "/", j), func(t *testing.T) {
				t.Parallel()
				s, src := &Sampler{method: m}, stattest.Source(t)
				stattest.Law(t, law, max(20_000, 60*len(law)), func() string { return stattest.Key(stattest.Must(s.Sample(t.Context(), src))) })
			})
		}
	}
}

func TestNamedGroupsAreUniform(t *testing.T) {
	checkMethods(t, []Design{
		{Class: into(5, 3)}, {Class: into(7, 3), Balanced: true}, {Class: profile.Class{N: 7, K: 2, MinSize: 2}},
		{Sizes: []int64{1, 3, 1}}, {Class: into(4, 0)}, {Class: into(4, 4)},
	})
}

func TestStratifiedGroupsAreUniform(t *testing.T) {
	trial := Design{Class: into(6, 2), Strata: []int32{0, 0, 0, 1, 1, 1}}
	if got := len(lawOf(trial)); got != 18 {
		t.Fatalf("two sites of three have %d assignments", got)
	}
	checkMethods(t, []Design{
		trial,
		{Class: into(8, 4), Strata: []int32{0, 0, 1, 1, 2, 2, 3, 3}},
		{Class: into(7, 4), Strata: []int32{5, -1, 5, -1, 9, 9, 2}},
		{Class: into(8, 3), Strata: []int32{0, 1, 0, 1, 0, 2, 0, 2}},
		{Class: into(9, 2), Strata: []int32{0, 0, 0, 1, 2, 3, 3, 3, 4}},
		{Class: into(6, 3), Strata: []int32{0, 0, 0, 1, 1, 1}},
		{Sizes: []int64{2, 3, 2}, Strata: []int32{0, 0, 1, 1, 2, 2, 2}},
	})
}

func TestGroupsThatKeepApartAreUniform(t *testing.T) {
	rounds := [][]int32{{0, 1}, {2, 3}, {4, 5}, {6, 7}, {0, 2}, {1, 3}, {4, 6}, {5, 7}}
	checkMethods(t, []Design{
		{Class: into(8, 4), Balanced: true, Apart: rounds},
		{Class: into(7, 3), Balanced: true, Apart: [][]int32{{0, 1, 2}, {2, 3, 4}, {5, 0}, {6}}},
		{Class: into(6, 3), Apart: [][]int32{{0, 1}, {1, 2}, {2, 3}}},
		{Class: into(5, 0), Apart: [][]int32{{0, 1, 2}, {2, 3}}},
		{Sizes: []int64{3, 1, 2}, Apart: [][]int32{{4, 1}, {1, 2}}},
		{Sizes: []int64{2, 3, 2}, Apart: [][]int32{{4, 1, 0}, {1, 2}}},
		{Class: into(8, 3), Strata: []int32{0, 1, 0, 1, 0, 2, 0, 2}, Apart: [][]int32{{0, 1}, {1, 5, 6}}},
	})
}
