package rank

import (
	"context"
	"fmt"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/profile"
)

// ProfileOrder returns the order of the partitions with profile p or, with
// named, of the mappings.
func ProfileOrder(p profile.Profile, named bool) (Order, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if !named && !p.Surjective() {
		return nil, fmt.Errorf("%w: a block cannot have size 0", randgen.ErrImpossible)
	}
	if err := memory.CheckLen(p.N(), "elements"); err != nil {
		return nil, err
	}
	return profileOrder{slices.Clone(p), int(p.N()), int(p.K()), named}, memory.CheckLen(p.K(), "values")
}

type profileOrder struct {
	profile profile.Profile
	n, k    int
	named   bool
}

func (o profileOrder) Cursor(member []int32) Cursor {
	if o.named {
		return newTreeCursor(o.newTree(), o.n, 0, member)
	}
	return newTreeCursor(o.newTree(), o.n, o.k, member)
}

// A profileTree uses that blocks can grow to a profile exactly when, for each
// size, no more of them exceed it than in the profile.
type profileTree struct {
	sizes   []int32
	room    []int32 // how many more blocks may exceed each size
	notFull chain   // the blocks below the largest size
	open    int32   // with names, all are
	named   bool
}

func (o profileOrder) newTree() *profileTree {
	t := &profileTree{sizes: make([]int32, o.k), notFull: newChain(o.k), named: o.named}
	larger := int32(o.k)
	for _, e := range o.profile {
		t.room = append(t.room, slices.Repeat([]int32{larger}, int(e.Size)-len(t.room))...)
		larger -= int32(e.Count)
	}
	if o.named {
		t.open = int32(o.k)
	}
	return t
}

func (t *profileTree) size(value int32) int { return int(t.sizes[value]) }

func (t *profileTree) after(value int32) int32 {
	for value = t.notFull.after(value); value != none && value <= t.open; value = t.notFull.after(value) {
		if t.room[t.sizes[value]] > 0 {
			return value
		}
	}
	return none
}

func (t *profileTree) push(value int32) {
	t.room[t.sizes[value]]--
	if t.sizes[value]++; t.size(value) == len(t.room) {
		t.notFull.remove(value)
	}
	t.open = max(t.open, value+1)
}

func (t *profileTree) pop(value int32) {
	if t.size(value) == len(t.room) {
		t.notFull.restore(value)
	}
	t.sizes[value]--
	t.room[t.sizes[value]]++
	if t.sizes[value] == 0 && !t.named {
		t.open--
	}
}

// These limits keep one rank within seconds.
const (
	maxProfileSide = 1000
	maxProfileWork = 500_000
)

func (o profileOrder) Ranker(ctx context.Context) (Ranker, error) {
	work := int64(max(o.n, 1))
	for _, e := range o.profile {
		work = min(work*(e.Count+1), maxProfileWork+1)
	}
	if max(o.n, o.k) > maxProfileSide || work > maxProfileWork {
		return nil, fmt.Errorf("%w: with a profile, ranks need n and k <= 1,000, and n times the product of each count plus 1 <= 500,000", randgen.ErrTooLarge)
	}
	return treeRanker{o.n, o.newCounter().count(), func() (tree, counter) { return o.newTree(), o.newCounter() }}, ctx.Err()
}
