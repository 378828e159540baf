package planted

import (
	"cmp"
	"flag"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

const seeds = 11

// BenchmarkPlantedBugs reports medians over the seeds of the runs up to the first
// failure and of the states after shrinking, and how many seeds found the bug and
// reached its smallest input. From20 starts at 20 states, so the shrinker does it all.
func BenchmarkPlantedBugs(b *testing.B) {
	for _, s := range subjects {
		for _, tester := range []struct {
			name   string
			search func(seed uint64) outcome
		}{
			{"dfatest", func(seed uint64) outcome { return s.search(b.Context(), dfatest.Seed(seed)) }},
			{"From20", func(seed uint64) outcome {
				return s.search(b.Context(), dfatest.Seed(seed), dfatest.States(20, maxStates))
			}},
			{"rapid", func(seed uint64) outcome { return s.searchWithRapid(b, seed) }},
		} {
			b.Run(s.name+"/"+tester.name, func(b *testing.B) {
				for b.Loop() {
					s.measure(b, tester.search)
				}
			})
		}
	}
}

func (s subject) measure(b *testing.B, search func(seed uint64) outcome) {
	var runs, sizes []int
	smallest := 0
	for seed := range uint64(seeds) {
		// rapid counts up from its seed, so neighbours would share their runs.
		if got := search((seed + 1) << 32); got.runs > 0 {
			if runs, sizes = append(runs, got.runs), append(sizes, got.states); got.states == s.smallest {
				smallest++
			}
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(len(runs)), "found")
	b.ReportMetric(float64(smallest), "smallest")
	if len(runs) > 0 {
		b.ReportMetric(float64(slices.Sorted(slices.Values(runs))[len(runs)/2]), "runs")
		b.ReportMetric(float64(slices.Sorted(slices.Values(sizes))[len(sizes)/2]), "states")
	}
}

// table is the plain generator: a size, and then every target and verdict. Only its
// reachable part is tested and counted, which favours rapid.
func (s subject) table(t *rapid.T, letters int) *dfa.Automaton {
	states, lowest := rapid.IntRange(1, maxStates).Draw(t, "states"), int32(0)
	if s.partial {
		lowest = dfa.None
	}
	a := &dfa.Automaton{
		States: states, Letters: letters,
		Transitions: rapid.SliceOfN(rapid.Int32Range(lowest, int32(states-1)), states*letters, states*letters).Draw(t, "targets"),
		Accepting:   rapid.SliceOfN(rapid.Bool(), states, states).Draw(t, "verdicts"),
	}
	return stattest.Must(a.Canonical())
}

// searchWithRapid gives rapid as many runs, sizes and letters as dfatest has.
func (s subject) searchWithRapid(b *testing.B, seed uint64) (result outcome) {
	for name, value := range map[string]string{"checks": "10000", "nofailfile": "true", "seed": strconv.FormatUint(seed, 10)} {
		if err := flag.Set("rapid."+name, value); err != nil {
			b.Fatal(err)
		}
	}
	runs := 0
	rapid.Check(quiet{b}, func(t *rapid.T) {
		letters := rapid.IntRange(1, 2).Draw(t, "letters")
		var automata [2]*dfa.Automaton
		for i := range s.members {
			automata[i] = s.table(t, letters)
		}
		runs++
		if err := s.judge(automata[0], automata[1], s.bug); err != nil {
			// rapid ends by running its smallest failure again.
			result = outcome{cmp.Or(result.runs, runs), states(automata[0], automata[1])}
			t.Fatal("failed")
		}
	})
	return result
}

// quiet keeps the failures that rapid finds from failing the benchmark.
type quiet struct{ testing.TB }

func (quiet) Logf(string, ...any)   {}
func (quiet) Log(...any)            {}
func (quiet) Errorf(string, ...any) {}
func (quiet) FailNow()              {}
