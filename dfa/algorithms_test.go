package dfa_test

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

var smallClasses = []spec{
	{states: 3, letters: 2, partial: true}, {states: 5, letters: 1, partial: true},
	{states: 2, letters: 2, partial: true, mealy: 2}, {states: 3, letters: 2, partial: true, moore: 2},
}

func TestPropertiesOfAllSmallAutomata(t *testing.T) {
	for _, s := range smallClasses {
		for a := range s.automata() {
			minimal, smallest := isMinimal(a, !a.IsComplete()), stattest.Must(a.Minimize(t.Context()))
			switch {
			case stattest.Must(a.IsMinimal(t.Context())) != minimal || smallest.Equal(a) != minimal:
				t.Fatalf("%s: minimal is %v, but it minimises to %s", key(a), minimal, key(smallest))
			case !isMinimal(smallest, !a.IsComplete()) || shortestDifference(a, smallest, 0, 0, 2*s.states) >= 0:
				t.Fatalf("%s minimises to %s", key(a), key(smallest))
			case stattest.Must(a.IsStronglyConnected()) != isConnected(a):
				t.Fatalf("%s: strongly connected is %v", key(a), isConnected(a))
			}
		}
	}
}

func TestCounterexamplesAreShortest(t *testing.T) {
	rng := rand.New(stattest.Source(t))
	for _, s := range append(smallClasses, spec{states: 5, letters: 2}) {
		for range 1000 {
			a := stattest.Must(dfa.Random(rng, s.states, s.letters, s.options()...))
			b := a.Clone()
			if cell := rng.IntN(len(b.Transitions)); b.Transitions[cell] != dfa.None {
				b.Transitions[cell] = rng.Int32N(int32(b.States))
			}
			equivalent, word, err := a.Equivalent(t.Context(), b)
			want := shortestDifference(a, b, 0, 0, 2*s.states)
			if err != nil || equivalent != (want < 0) || !equivalent && (len(word) != want || observe(a, 0, word) == observe(b, 0, word)) {
				t.Fatalf("%s and %s: got %v, %v, %v, want length %d", key(a), key(b), equivalent, word, err, want)
			}
		}
	}
}

// With one accepting state hashing settles nothing, so this reaches Hopcroft's algorithm.
func TestIsMinimalOnLongCycles(t *testing.T) {
	const states = 3000
	a := &dfa.Automaton{States: states, Letters: 1, Accepting: make([]bool, states)}
	for q := range int32(states) {
		a.Transitions = append(a.Transitions, (q+1)%states)
	}
	for _, c := range []struct{ accepting, want int }{{states - 1, states}, {states/2 - 1, states / 2}} {
		a.Accepting[c.accepting] = true
		if got := stattest.Must(a.Minimize(t.Context())).States; got != c.want || stattest.Must(a.IsMinimal(t.Context())) != (got == states) {
			t.Errorf("minimised to %d states, want %d", got, c.want)
		}
	}
}

// On cycles with a few shortcuts and accepting states, short words settle some
// minimisations and Hopcroft's algorithm the others. Moore's is the reference.
func TestMinimizeAgreesWithMoore(t *testing.T) {
	rng := rand.New(stattest.Source(t))
	for range 300 {
		period, copies := 1+rng.IntN(60), 1+rng.IntN(3)
		a := &dfa.Automaton{States: period * copies, Letters: 2, Accepting: make([]bool, period*copies)}
		for q := range int32(a.States) {
			a.Transitions, a.Accepting[q] = append(a.Transitions, (q+1)%int32(a.States), q), int(q)%period == 0
		}
		for range rng.IntN(3) {
			a.Transitions[2*rng.IntN(a.States)+1] = rng.Int32N(int32(a.States))
		}
		blocks, count := make([]int, a.States), 0
		for range a.States + 1 {
			names, next := map[[3]int]int{}, make([]int, a.States)
			for q := range next {
				signature := [3]int{2 * blocks[q], blocks[a.Step(q, 0)], blocks[a.Step(q, 1)]}
				if a.Accepting[q] {
					signature[0]++
				}
				if _, known := names[signature]; !known {
					names[signature] = len(names)
				}
				next[q] = names[signature]
			}
			if blocks = next; len(names) == count {
				break
			}
			count = len(names)
		}
		minimal := stattest.Must(a.Minimize(t.Context()))
		if same, _, _ := a.Equivalent(t.Context(), minimal); !same || minimal.States != count {
			t.Fatalf("%v\nminimises to %d states, want %d", a, minimal.States, count)
		}
	}
}

func TestCompleteAddsASinkOnlyIfNeeded(t *testing.T) {
	for a := range smallClasses[0].automata() {
		b := stattest.Must(a.Complete())
		if same, _, _ := a.Equivalent(t.Context(), b); !same || !b.IsComplete() || (b.States == a.States) != a.IsComplete() {
			t.Fatalf("%v\nbecomes %v", a, b)
		}
	}
}

func TestCanonicalUndoesARenaming(t *testing.T) {
	rng := rand.New(stattest.Source(t))
	a := stattest.Must(dfa.Random(rng, 200, 3, dfa.Partial()))
	names := rng.Perm(a.States + 1) // the last is unreachable
	b := &dfa.Automaton{States: len(names), Letters: 3, Initial: names[0], Transitions: make([]int32, 3*len(names)), Accepting: make([]bool, len(names))}
	for cell, target := range a.Transitions {
		if target != dfa.None {
			target = int32(names[target])
		}
		b.Transitions[names[cell/3]*3+cell%3], b.Accepting[names[cell/3]] = target, a.Accepting[cell/3]
	}
	if b.Equal(a) || !stattest.Must(b.Canonical()).Equal(a) || stattest.Must(b.IsMinimal(t.Context())) {
		t.Error("the renamed automaton is equal, is minimal or has another canonical form")
	}
}

func TestGraphView(t *testing.T) {
	src := stattest.Source(t)
	for range 200 {
		a := stattest.Must(dfa.Random(src, 6, 2, dfa.Partial()))
		g := stattest.Must(a.Graph())
		if (len(topo.TarjanSCC(g)) == 1) != isConnected(a) || g.Node(6) != nil || g.From(-1).Len() != 0 {
			t.Fatalf("%s: the graph is wrong", key(a))
		}
		balance := 0
		for _, node := range graph.NodesOf(g.Nodes()) {
			balance += g.From(node.ID()).Len()
			for _, source := range graph.NodesOf(g.To(node.ID())) {
				if balance--; g.Edge(source.ID(), node.ID()) == nil || !g.HasEdgeBetween(node.ID(), source.ID()) {
					t.Fatalf("%s: no edge from %v to %v", key(a), source, node)
				}
			}
		}
		if balance != 0 {
			t.Fatalf("%s: From and To disagree", key(a))
		}
	}
}

func TestBadAutomataGiveErrors(t *testing.T) {
	good := &dfa.Automaton{States: 1, Letters: 1, Transitions: []int32{0}, Accepting: []bool{true}}
	var failures []stattest.Failure
	for _, spoil := range []func(*dfa.Automaton){
		func(a *dfa.Automaton) { *a = dfa.Automaton{} },
		func(a *dfa.Automaton) { a.Transitions[0] = 1 },
		func(a *dfa.Automaton) { a.Transitions = nil },
		func(a *dfa.Automaton) { a.Accepting = nil },
		func(a *dfa.Automaton) { a.Initial = 1 },
		func(a *dfa.Automaton) { a.Kind = 7 },
		func(a *dfa.Automaton) {
			a.Kind, a.Accepting, a.Outputs, a.OutputCount = dfa.MooreMachine, nil, []int32{2}, 2
		},
	} {
		a := good.Clone()
		if spoil(a); a.Accepts([]int32{0, 0, 5}) {
			t.Errorf("%+v accepts a letter that it lacks", a)
		}
		_, _, err := good.Equivalent(t.Context(), a)
		for _, err := range []error{err, stattest.Err(a.Minimize(t.Context())), stattest.Err(a.Graph()), a.WriteDOT(t.Output())} {
			failures = append(failures, stattest.Failure{Err: err, Is: randgen.ErrInvalid})
		}
	}
	stattest.Errors(t, failures)
}
