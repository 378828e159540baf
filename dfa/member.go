package dfa

import (
	"context"
	"errors"

	"github.com/randgen-go/randgen"
)

// IsIn reports whether a is in the class that the options select: whether
// [Random] could draw it for its numbers of states and letters, up to the
// numbering of the states. Names matter only for the letters of an [Alphabet].
func (a *Automaton) IsIn(ctx context.Context, options ...Option) (bool, error) {
	accessible, err := a.Canonical()
	if err != nil {
		return false, err
	}
	// Alphabet is the one option that can contradict the number of letters.
	var named class
	for _, option := range options {
		if option != nil {
			option(&named)
		}
	}
	letters := a.Letters
	if named.header.Alphabet != nil {
		letters = len(named.header.Alphabet)
	}
	switch c, err := newClass(a.States, letters, options); {
	case errors.Is(err, randgen.ErrImpossible):
		return false, nil
	case err != nil:
		return false, err
	case accessible.States < a.States || !c.allowsLabels(a) || !c.partial && !a.IsComplete():
		return false, nil
	case c.connected && !new(inverse).allReachInitial(a):
		return false, nil
	case c.minimal:
		return new(distinguisher).allDistinct(ctx, a, c.partial)
	}
	return true, nil
}

// allowsLabels reports whether the letters, verdicts and outputs of a fit the class.
func (c *class) allowsLabels(a *Automaton) bool {
	if h := &c.header; a.Kind != h.Kind || a.OutputCount != h.OutputCount || h.Alphabet != nil && !a.sameAlphabet(h) {
		return false
	}
	accepting := 0
	for _, accepts := range a.Accepting {
		if accepts {
			accepting++
		}
	}
	switch {
	case c.countFixed:
		return accepting == c.acceptCount
	case c.acceptProb == 1:
		return accepting == a.States
	}
	return c.acceptProb > 0 || accepting == 0
}
