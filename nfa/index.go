package nfa

// An index finds the edges that leave a state. Its automaton is valid and sorted,
// and shares memory with the one that was given.
type index struct {
	*Automaton
	starts []int32 // of each state's edges, and their end
}

// newIndex validates a, and takes linear time if a is sorted.
func newIndex(a *Automaton) (index, error) {
	if err := a.Validate(); err != nil {
		return index{}, err
	}
	return indexOf(a), nil
}

// indexOf is newIndex for an automaton that is known to be valid.
func indexOf(a *Automaton) index {
	x := index{a.sorted(), make([]int32, a.States+1)}
	for _, e := range x.Edges {
		x.starts[e.From+1]++
	}
	for state := range a.States {
		x.starts[state+1] += x.starts[state]
	}
	return x
}

// from returns the edges that leave a state, the epsilon edges first.
func (x index) from(state int32) []Edge { return x.Edges[x.starts[state]:x.starts[state+1]] }

// close adds to a set all that epsilon edges reach from it.
func (x index) close(set *stateSet) {
	for i := 0; i < len(set.members); i++ { //nolint:intrange // the set grows
		for _, e := range x.from(set.members[i]) {
			if e.Letter != Epsilon {
				break
			}
			set.add(e.To)
		}
	}
}

// A stateSet holds states in the order in which they were added.
type stateSet struct {
	members []int32
	has     []bool
}

func newStateSet(states int) *stateSet { return &stateSet{has: make([]bool, states)} }

func (s *stateSet) add(state int32) {
	if !s.has[state] {
		s.has[state], s.members = true, append(s.members, state)
	}
}

func (s *stateSet) clear() {
	for _, state := range s.members {
		s.has[state] = false
	}
	s.members = s.members[:0]
}

// initialSet returns a new set of the initial states.
func (a *Automaton) initialSet() *stateSet {
	set := newStateSet(a.States)
	for _, state := range a.Initial {
		set.add(int32(state))
	}
	return set
}
