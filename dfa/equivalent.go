package dfa

import (
	"context"
	"fmt"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/memory"
)

// Equivalent reports whether a and b accept the same words, or give the same
// outputs on every word. If not, it returns a shortest word on which they differ.
// A missing transition rejects in an acceptor, and in a machine differs from
// every output. Both must have the same kind and alphabet; [Automaton.Compare]
// takes any alphabets. Outputs that have names match by name.
func (a *Automaton) Equivalent(ctx context.Context, b *Automaton) (equivalent bool, counterexample []int32, err error) {
	for _, automaton := range []*Automaton{a, b} {
		if err := automaton.Validate(); err != nil {
			return false, nil, err
		}
	}
	if a.Kind != b.Kind || !a.sameAlphabet(b) {
		return false, nil, fmt.Errorf("%w: the automata differ in kind or in alphabet", randgen.ErrInvalid)
	}
	b = b.withOutputsOf(a)
	var c comparison
	if alike, err := c.run(ctx, a, b, int32(a.Initial+1), int32(b.Initial+1), true); alike || err != nil {
		return alike, nil, err
	}
	return false, c.counterexample(a, b), nil
}

// A comparison runs Hopcroft and Karp's test: suppose two nodes alike, merge
// them, and go on breadth-first with their successors. It takes near-linear time.
type comparison struct {
	// The sets of merged nodes, as trees. A root holds minus its set's size.
	parents []int64
	pairs   []pair // ends with the pair that differs, if one does
}

// A pair of nodes was reached from an earlier pair by a letter.
type pair struct {
	p, q         int32
	from, letter int
}

// run reports whether node p of a behaves like node q of b.
func (c *comparison) run(ctx context.Context, a, b *Automaton, p, q int32, trim bool) (alike bool, err error) {
	offset := int64(0) // of b's nodes in parents
	if a != b {
		offset = int64(a.States + 1)
	}
	c.parents = memory.Resize(c.parents, int(offset)+b.States+1)
	for i := range c.parents {
		c.parents[i] = -1
	}
	c.merge(int64(p), int64(q)+offset)
	c.pairs = append(c.pairs[:0], pair{p: p, q: q})
	for i := 0; i < len(c.pairs); i++ {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return false, ctx.Err()
		}
		p, q := c.pairs[i].p, c.pairs[i].q
		if firstDifference(a, b, p, q, trim) != None {
			c.pairs = c.pairs[:i+1]
			return false, nil
		}
		for letter := range a.Letters {
			if p, q := a.successor(p, letter), b.successor(q, letter); c.merge(int64(p), int64(q)+offset) {
				c.pairs = append(c.pairs, pair{p, q, i, letter})
			}
		}
	}
	return true, nil
}

// firstDifference returns the first column in which two nodes' labels differ, or None.
func firstDifference(a, b *Automaton, p, q int32, trim bool) int {
	for column := range a.labelColumns() {
		if a.label(p, column, trim) != b.label(q, column, trim) {
			return column
		}
	}
	return None
}

func (c *comparison) counterexample(a, b *Automaton) []int32 {
	word, last := []int32{}, len(c.pairs)-1
	if a.Kind == MealyMachine { // the difference shows on one more letter
		word = append(word, int32(firstDifference(a, b, c.pairs[last].p, c.pairs[last].q, true)))
	}
	for i := last; i > 0; i = c.pairs[i].from {
		word = append(word, int32(c.pairs[i].letter))
	}
	slices.Reverse(word)
	return word
}

// merge joins the sets of x and y, and reports whether they were apart.
func (c *comparison) merge(x, y int64) bool {
	if x, y = c.root(x), c.root(y); x == y {
		return false
	}
	if c.parents[x] > c.parents[y] {
		x, y = y, x
	}
	c.parents[x], c.parents[y] = c.parents[x]+c.parents[y], x
	return true
}

func (c *comparison) root(x int64) int64 {
	if c.parents[x] < 0 {
		return x
	}
	c.parents[x] = c.root(c.parents[x])
	return c.parents[x]
}
