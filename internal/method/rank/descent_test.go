package rank_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/expand"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/partition"
	"github.com/randgen-go/randgen/profile"
)

// The method rank is uniform because it inverts a numbering, and shares no
// arithmetic with the descent. So it checks the descent beyond brute force.

// statistics returns numbers of a sequence that depend on its profile, and on
// the order of its values.
func statistics(values []int32) map[string]int {
	sizes, lastNew, repeats, missing := make([]int, slices.Max(values)+1), 0, 0, 0
	for i, value := range values {
		if value == dfa.None {
			missing++
		} else if sizes[value]++; sizes[value] == 1 {
			lastNew = i
		}
		if i > 0 && value == values[i-1] {
			repeats++
		}
	}
	bySize := make([]int, len(values)+4)
	for _, size := range sizes {
		bySize[size]++
	}
	return map[string]int{
		"values": len(sizes), "size 1": bySize[1], "size 2": bySize[2], "size 3": bySize[3], "largest size": slices.Max(sizes),
		"size of value 0": sizes[0], "last value": int(values[len(values)-1]), "last new value's place": lastNew,
		"equal neighbours": repeats, "missing": missing,
	}
}

// compareMethods checks by chi-square that each statistic has one law under both.
func compareMethods(t *testing.T, samples int, sampler func(randgen.Method) func() []int32) {
	seen := map[string]map[int][2]float64{}
	for i, method := range []randgen.Method{randgen.Rank, randgen.Descent} {
		draw := sampler(method)
		for range stattest.Samples(samples) {
			for name, x := range statistics(draw()) {
				if seen[name] == nil {
					seen[name] = map[int][2]float64{}
				}
				counts := seen[name][x]
				counts[i]++
				seen[name][x] = counts
			}
		}
	}
	for name, counts := range seen {
		var statistic, cells, a, b float64
		for _, x := range slices.Sorted(maps.Keys(counts)) { // neighbours are pooled until there are enough
			if a, b = a+counts[x][0], b+counts[x][1]; a+b >= 40 {
				statistic, cells, a, b = statistic+(a-b)*(a-b)/(a+b), cells+1, 0, 0
			}
		}
		if cells > 1 && (distuv.ChiSquared{K: cells - 1}).Survival(statistic) < stattest.Alpha {
			t.Errorf("%s: chi-square is %.1f on %v degrees of freedom", name, statistic, cells-1)
		}
	}
}

func TestDescentMatchesRankOnPartitions(t *testing.T) {
	for _, c := range []profile.Class{
		{N: 100, K: 5}, {N: 200, K: 60}, {N: 200, K: 180}, {N: 200}, {N: 1000, K: 300},
		{N: 60, K: 25, MinSize: 2}, {N: 200, K: 60, MinSize: 2, MaxSize: 5}, {N: 120, K: 4, MaxSize: 33}, {N: 120, MinSize: 3, MaxSize: 6},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			src := stattest.Source(t)
			compareMethods(t, 500_000/int(c.N), func(method randgen.Method) func() []int32 {
				s := stattest.Must(partition.NewClassSampler(c, method))
				return func() []int32 { return stattest.Must(s.Sample(t.Context(), src)) }
			})
		})
	}
}

func TestDescentMatchesRankOnSurjections(t *testing.T) {
	for _, c := range []profile.Class{{N: 100, K: 30}, {N: 100, K: 30, MinSize: 2, MaxSize: 6}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			src := stattest.Source(t)
			compareMethods(t, 5000, func(method randgen.Method) func() []int32 {
				s := stattest.Must(expand.NewClassSampler(c, method))
				return func() []int32 { return stattest.Must(s.Sample(t.Context(), src)) }
			})
		})
	}
}

func TestDescentMatchesRankOnAutomata(t *testing.T) {
	for _, c := range []struct {
		name            string
		states, letters int
		options         []dfa.Option
	}{
		{"complete", 30, 2, nil}, {"large", 300, 2, nil}, {"partial", 30, 3, []dfa.Option{dfa.Partial()}},
		{"partial Mealy", 30, 2, []dfa.Option{dfa.Partial(), dfa.Mealy(2)}},
		{"filtered", 30, 2, []dfa.Option{dfa.Minimal(), dfa.StronglyConnected()}},
	} {
		t.Run(c.name, func(t *testing.T) {
			src := stattest.Source(t)
			compareMethods(t, 500_000/(c.states*c.letters), func(method randgen.Method) func() []int32 {
				s := stattest.Must(dfa.NewSampler(c.states, c.letters, append(c.options, dfa.WithMethod(method))...))
				return func() []int32 { return stattest.Must(s.Sample(t.Context(), src)).Transitions }
			})
		})
	}
}
