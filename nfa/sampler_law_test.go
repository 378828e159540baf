package nfa_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/nfa"
)

// A series counts sets of edges by their size, up to that of the class.
type series []*big.Int

// choices returns the series of all subsets of so many edges.
func choices(edges, most int) series {
	s := series{big.NewInt(1)}
	for size := 1; size <= most; size++ {
		next := new(big.Int).Mul(s[size-1], big.NewInt(int64(edges-size+1)))
		s = append(s, next.Quo(next, big.NewInt(int64(size))))
	}
	return s
}

// reaching counts the sets of edges into the other states that reach them all from
// the initial ones: it takes from all sets those that reach just j of them.
func (c smallClass) reaching() series {
	most := c.perLetter * c.letters
	var counts []series
	for others := 0; others <= c.states-c.initial; others++ {
		s := choices((c.initial+others)*c.letters*others, most)
		for j, reached := range counts {
			ways, rest := new(big.Int).Binomial(int64(others), int64(j)), choices((others-j)*c.letters*others, most)
			for size, count := range reached {
				weight, term := new(big.Int).Mul(ways, count), new(big.Int)
				for more := 0; size+more <= most; more++ {
					s[size+more].Sub(s[size+more], term.Mul(weight, rest[more]))
				}
			}
		}
		counts = append(counts, s)
	}
	return counts[len(counts)-1]
}

// Past brute force, the number of edges into the initial states still has a known law.
func TestEdgesIntoInitialStatesHaveTheirLaw(t *testing.T) {
	for _, c := range []smallClass{{30, 1, 36, 1}, {30, 2, 38, 1}, {30, 1, 36, 8}, {24, 3, 32, 5}, {20, 12, 2, 4}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			edges, rest, total := c.perLetter*c.letters, c.reaching(), new(big.Int)
			weights := choices(c.states*c.letters*c.initial, edges)
			for into, weight := range weights {
				total.Add(total, weight.Mul(weight, rest[edges-into]))
			}
			law := map[int]float64{}
			for into, weight := range weights {
				law[into], _ = new(big.Rat).SetFrac(weight, total).Float64()
			}
			s, src := c.sampler(), stattest.Source(t)
			stattest.Law(t, law, 20_000, func() (into int) {
				for _, e := range stattest.Must(s.Sample(t.Context(), src)).Edges {
					if int(e.To) < c.initial {
						into++
					}
				}
				return into
			})
		})
	}
}

// byRejection draws sets of edges until one reaches every state.
func (c smallClass) byRejection(r *rand.Rand) nfa.Info {
	a := &nfa.Automaton{States: c.states, Letters: c.letters, Initial: []int{0, 1, 2}[:c.initial], Accepting: make([]bool, c.states)}
	for {
		for a.Edges = a.Edges[:0]; len(a.Edges) < c.perLetter*c.letters; {
			e := nfa.Edge{From: r.Int32N(int32(c.states)), Letter: r.Int32N(int32(c.letters)), To: r.Int32N(int32(c.states))}
			if !slices.Contains(a.Edges, e) {
				a.Edges = append(a.Edges, e)
			}
		}
		if info := stattest.Must(a.Info()); info.Accessible == c.states {
			return info
		}
	}
}

func TestShapesAgreeWithPlainRejection(t *testing.T) {
	r := rand.New(stattest.Source(t))
	for _, c := range []smallClass{{16, 2, 20, 1}, {12, 3, 8, 3}} {
		var depth, components stattest.Mean
		s := c.sampler()
		for range stattest.Samples(4000) {
			ours, plain := stattest.Must(stattest.Must(s.Sample(t.Context(), r)).Info()), c.byRejection(r)
			depth.Add(float64(ours.Depth - plain.Depth))
			components.Add(float64(ours.Components - plain.Components))
		}
		depth.Check(t, "the difference in depth", 0)
		components.Check(t, "the difference in components", 0)
	}
}
