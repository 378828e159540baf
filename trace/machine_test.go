package trace_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/trace"
)

// narrow has a run on one word in 16 of length 4, and on one in 200 of length 8.
var narrow = &dfa.Automaton{
	Kind: dfa.MealyMachine, States: 2, Letters: 3, OutputCount: 3,
	Transitions: []int32{0, 1, dfa.None, dfa.None, dfa.None, 0}, Outputs: []int32{2, 0, dfa.None, dfa.None, dfa.None, 1},
}

var toggle = &dfa.Automaton{Kind: dfa.MooreMachine, States: 2, Letters: 2, Initial: 1, OutputCount: 8, Transitions: []int32{0, 1, 1, 0}, Outputs: []int32{5, 7}}

// qualifying returns, for each length that has some, the words that keep takes.
func qualifying(letters, shortest, longest int, keep func([]int32) bool) (groups [][]string) {
	for length := shortest; length <= longest; length++ {
		var group []string
		for word := range stattest.Tuples(length, letters) {
			if keep(word) {
				group = append(group, stattest.Key(word))
			}
		}
		if group != nil {
			groups = append(groups, group)
		}
	}
	return groups
}

func hasRun(a *dfa.Automaton) func([]int32) bool {
	return func(word []int32) bool { return a.Run(word) != dfa.None }
}

func TestMachinesDrawAmongTheirRuns(t *testing.T) {
	for i, c := range []struct {
		a                 *dfa.Automaton
		shortest, longest int
	}{{toggle, 0, 4}, {narrow, 1, 4}, {narrow, 3, 9}} { // all words; rejection; a walk
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			s, src := stattest.Must(trace.NewSampler(t.Context(), c.a, c.shortest, c.longest)), stattest.Source(t)
			stattest.Uniform(t, slices.Concat(qualifying(c.a.Letters, c.shortest, c.longest, hasRun(c.a))...), 500, func() string {
				return stattest.Key(stattest.Must(s.Sample(t.Context(), src)).Word)
			})
		})
	}
}

func TestLengthsAreUniform(t *testing.T) {
	for i, c := range []struct {
		a       *dfa.Automaton
		longest int
		keep    func([]int32) bool
		options []trace.Option
	}{
		{toggle, 4, hasRun(toggle), nil}, {narrow, 8, hasRun(narrow), nil},
		{oneB, 8, oneB.Accepts, []trace.Option{trace.Only(true)}}, {evenLength, 9, evenLength.Accepts, []trace.Option{trace.Only(true)}},
		{oneB, 3, func(word []int32) bool { return !oneB.Accepts(word) }, []trace.Option{trace.Only(false)}},
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			groups, law := qualifying(c.a.Letters, 0, c.longest, c.keep), map[string]float64{}
			for _, group := range groups {
				for _, word := range group {
					law[word] = 1 / float64(len(groups)*len(group))
				}
			}
			options, src := append([]trace.Option{trace.UniformLengths()}, c.options...), stattest.Source(t)
			s := stattest.Must(trace.NewSampler(t.Context(), c.a, 0, c.longest, options...))
			stattest.Law(t, law, 50_000, func() string { return stattest.Key(stattest.Must(s.Sample(t.Context(), src)).Word) })

			for _, drawn := range stattest.Must(trace.Random(src, c.a, 0, c.longest, len(law), append(options, trace.Distinct())...)) {
				delete(law, stattest.Key(drawn.Word))
			}
			if len(law) > 0 {
				t.Errorf("the distinct words miss %v", law)
			}
		})
	}
}

// A length stays as likely as the others until its last word is drawn.
func TestDistinctLengthsAreUniformAmongThoseLeft(t *testing.T) {
	fresh, src := stattest.Must(trace.NewSampler(t.Context(), toggle, 0, 2, trace.UniformLengths(), trace.Distinct())), stattest.Source(t)
	law := map[[2]int]float64{{0, 1}: 1. / 6, {0, 2}: 1. / 6}
	for pair := range 6 {
		law[[2]int{1 + pair/3, pair % 3}] = 1. / 9
	}
	stattest.Law(t, law, 20_000, func() [2]int {
		s := fresh.Clone()
		return [2]int{len(stattest.Must(s.Sample(t.Context(), src)).Word), len(stattest.Must(s.Sample(t.Context(), src)).Word)}
	})
}

func TestBalancedAlternatesBetweenTheLawsOfOnly(t *testing.T) {
	sampler := func(option trace.Option) *trace.Sampler {
		return stattest.Must(trace.NewSampler(t.Context(), oneB, 2, 9, option))
	}
	balanced, split, only := sampler(trace.Balanced()), sampler(trace.Balanced()), []*trace.Sampler{sampler(trace.Only(true)), sampler(trace.Only(false))}
	for i := range uint64(100) {
		want := stattest.Must(only[i%2].Sample(t.Context(), randgen.NewSource(1, i)))
		for _, got := range []trace.Trace{
			stattest.Must(balanced.Sample(t.Context(), randgen.NewSource(1, i))), stattest.Must(split.Clone().SampleAt(t.Context(), randgen.NewSource(1, i), i)),
		} {
			if !slices.Equal(got.Word, want.Word) || got.Accepted != (i%2 == 0) {
				t.Fatalf("sample %d is %v, want %v", i, got, want)
			}
		}
	}
}

func TestWriteFlexFringe(t *testing.T) {
	for want, c := range map[string]struct {
		a    *dfa.Automaton
		word []int32
	}{"2 3\n1 0\n1 3 0/2 1/0 2/1\n": {narrow, []int32{0, 1, 2}}, "2 2\n7 0\n7 3 0/7 1/5 0/5\n": {toggle, []int32{0, 1, 0}}} {
		var got strings.Builder
		if err := trace.WriteFlexFringe(&got, []trace.Trace{{}, {Word: c.word}}, c.a); got.String() != want {
			t.Errorf("got %q, %v, want %q", got.String(), err, want)
		}
	}
	stattest.Errors(t, []stattest.Failure{
		{Err: trace.WriteFlexFringe(t.Output(), []trace.Trace{{Word: []int32{1, 1}}}, narrow), Is: randgen.ErrInvalid, Says: "letter 1 of the word"},
		{Err: trace.WriteFlexFringe(t.Output(), []trace.Trace{{Word: []int32{-1}}}, toggle), Is: randgen.ErrInvalid},
		{Err: trace.WriteFlexFringe(t.Output(), []trace.Trace{{}}, oneB), Is: randgen.ErrInvalid},
		{Err: trace.Trace{}.WriteFlexFringe(t.Output(), &dfa.Automaton{Kind: dfa.MooreMachine, States: 1}), Is: randgen.ErrInvalid},
	})
}
