package pattern

import (
	"fmt"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/method/subsets"
)

// determinize returns the minimal DFA of an NFA over columns.
func determinize(nfa subsets.Automaton, start subsets.Set, columns int, b *budget) (*dfa.Automaton, error) {
	// The set-up has its price, so that there cannot be very many small ones.
	if err := b.spend(2000, 0); err != nil {
		return nil, err
	}
	transitions, accepting, err := subsets.Construct(metered{nfa, columns, b}, subsets.Unbounded, columns, start, limits{columns: columns, budget: b})
	if err == nil {
		err = b.spend(0, 0) // the NFA stops short once the budget is spent
	}
	if err != nil {
		return nil, err
	}
	a := &dfa.Automaton{States: len(accepting), Letters: columns, Transitions: transitions, Accepting: accepting}
	b.steps += int64(100*a.States + 8*len(transitions)) // minimising counts against the DFAs still to come
	return a.Minimize(b.ctx)
}

// metered pays for each state of the DFA, with the memory to minimise it.
type metered struct {
	subsets.Automaton
	columns int
	budget  *budget
}

func (m metered) Leave(from subsets.Set) bool {
	m.budget.steps += int64(m.columns)
	m.budget.bytes += int64(200 + 24*m.columns + 4*len(from.Members))
	return m.Automaton.Leave(from)
}

// unchecked is the budget of a table whose user pays for its entries.
type unchecked struct{}

func (unchecked) Reserve(float64) error { return nil }
func (unchecked) Check(int) error       { return nil }

// limits stop a construction that has grown too large.
type limits struct {
	unchecked
	columns int
	budget  *budget
}

func (l limits) Check(states int) error {
	switch {
	case states > maxStates:
		return fmt.Errorf("%w: the DFA of the pattern has over 100,000 states", randgen.ErrTooLarge)
	case int64(states)*int64(l.columns) > maxCells:
		return fmt.Errorf("%w: the DFA of the pattern has over 4 million transitions, with %d groups of characters that behave alike", randgen.ErrTooLarge, l.columns-1)
	}
	return l.budget.spend(6, 0)
}

// arrivals holds the states of an NFA after each column.
type arrivals [][]int32

// take empties a column. What it held is valid until more is added.
func (a arrivals) take(column int) []int32 {
	states := a[column]
	a[column] = states[:0]
	return states
}
