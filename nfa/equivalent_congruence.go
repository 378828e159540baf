package nfa

import (
	"cmp"
	"slices"

	"github.com/randgen-go/randgen/internal/method/subsets"
)

// A congruenceSearch follows Bonchi and Pous, "Checking NFA equivalence with
// bisimulations up to congruence" (POPL 2013), with each equation taken as two
// inclusions. It passes over whatever follows from the claims that it has kept.
//
// The counterexample is still a shortest one. If a word refutes a claim that
// follows from others, it refutes one of those, and they lie no deeper.
type congruenceSearch struct {
	*question
	rules       *rules
	level, next level // the claims at this depth, and at the next
	visited     int   // in level
	trail       trail // of each claim that was kept
}

// A claim says that a set of states accepts no word that another rejects.
type claim struct {
	start, middle, end int32 // of the smaller and the larger set, in a level's states
	path               crumb
}

type level struct {
	claims []claim
	states []int32
}

func newCongruenceSearch(q *question) *congruenceSearch {
	return &congruenceSearch{question: q}
}

func (s *congruenceSearch) advance() (done bool, counterexample []int32, err error) {
	switch {
	case s.rules == nil:
		if s.left.acceptsAny(s.x.Members) != s.left.acceptsAny(s.y.Members) {
			return true, []int32{}, nil
		}
		s.rules = newRules(s.left.States, s.budget)
		return false, nil, cmp.Or(s.queue(s.x, s.y, emptyWord()), s.queue(s.y, s.x, emptyWord()))
	case s.visited < len(s.level.claims):
		s.visited++
		counterexample, err = s.visit(s.level.claims[s.visited-1])
		return counterexample != nil, counterexample, err
	}
	s.level, s.next, s.visited = s.next, level{s.level.claims[:0], s.level.states[:0]}, 0
	// A claim about a small set says the most, so those come first.
	slices.SortStableFunc(s.level.claims, func(c, d claim) int { return cmp.Compare(c.end-c.middle, d.end-d.middle) })
	return len(s.level.claims) == 0, nil, nil
}

// visit keeps the part of a claim that is new, and queues its successors.
func (s *congruenceSearch) visit(c claim) (counterexample []int32, err error) {
	larger := s.level.states[c.middle:c.end]
	smaller := s.rules.uncovered(s.level.states[c.start:c.middle], larger)
	if len(smaller) == 0 {
		return nil, s.budget.poll()
	}
	if s.trail, err = push(s.trail, c.path, s.budget); err != nil {
		return nil, err
	}
	if err := cmp.Or(s.budget.Check(len(s.trail)), s.rules.add(smaller, larger)); err != nil {
		return nil, err
	}
	s.left.Leave(subsets.Set{Members: smaller})
	s.right.Leave(subsets.Set{Members: larger})
	slices.Sort(s.left.letters)
	for _, letter := range s.left.letters {
		x, y, path := s.left.Arrive(int(letter)), s.right.Arrive(int(letter)), crumb{int32(len(s.trail) - 1), letter}
		if s.left.acceptsAny(x.Members) && !s.left.acceptsAny(y.Members) {
			return s.trail.word(path), nil
		}
		if err := s.queue(x, y, path); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// queue adds a claim to the next level.
func (s *congruenceSearch) queue(smaller, larger subsets.Set, path crumb) (err error) {
	if s.next.states, err = subsets.Grow(s.next.states, len(smaller.Members)+len(larger.Members), s.budget); err != nil {
		return err
	}
	c := claim{start: int32(len(s.next.states)), path: path}
	s.next.states = s.rules.appendDistinct(s.next.states, smaller.Members)
	c.middle = int32(len(s.next.states))
	s.next.states = s.rules.appendDistinct(s.next.states, larger.Members)
	c.end = int32(len(s.next.states))
	s.next.claims, err = push(s.next.claims, c, s.budget)
	return err
}
