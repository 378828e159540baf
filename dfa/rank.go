package dfa

import (
	"context"
	"fmt"

	"github.com/randgen-go/randgen"
)

// rankMethod draws automata by their place in the list of their class.
type rankMethod struct{}

func newRankMethod(*class) (*rankMethod, error) {
	return nil, fmt.Errorf("%w: the method rank serves no class", randgen.ErrInvalid)
}

// attemptByRank fills s.automaton, and reports whether it is in the class.
func (s *Sampler) attemptByRank(ctx context.Context) (bool, error) { return false, ctx.Err() }
