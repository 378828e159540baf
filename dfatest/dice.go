package dfatest

import (
	"context"
	"math/rand/v2"
)

// dice make the choices of one input.
type dice struct {
	*rand.Rand
	ctx context.Context
	src *rand.ChaCha8
}

func newDice(ctx context.Context, src *rand.ChaCha8) dice { return dice{rand.New(src), ctx, src} }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

// between returns a uniform integer from least to most.
func (d dice) between(least, most int) int { return least + d.IntN(most-least+1) }

// few is between, with the lower numbers likelier.
func (d dice) few(least, most int) int { return d.between(least, d.between(least, most)) }

// size returns a number of states for a search that is done up to a share. Sizes
// grow, since a small failure is cheaper to find and to shrink. They reach the
// largest halfway, and smaller ones keep coming.
func (d dice) size(least, most int, share float64) int {
	bound := min(least+2+int(4*share*share*float64(most-least)), most)
	if share == 1 {
		return most
	}
	return max(d.between(least, bound), d.between(least, min(least+3, bound)))
}

func pick[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }
