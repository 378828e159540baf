// Package descent deals out a multiset in uniformly random order, spending
// little more than the entropy of the arrangement. All of it is exact.
//
// A draw takes x uniform below the remaining weight (see [lanes]) and descends
// a tree of running sums to the leaf whose interval holds x (see [tree]). Draws
// go in batches, one stage at a time, so that stages vectorise and cache misses
// overlap. Each node sees its draws in order, so batching changes no result.
//
// Every stage has a Go version, which defines it. Files that end in _amd64 and
// _arm64 hold faster twins with the same output, chosen at run time.
package descent

import (
	"context"
	"math"
	"math/rand/v2"
)

// Contents lists the copies of each value. The caller has checked the sums.
type Contents struct {
	Weights []int64 // the number of copies of each value, or of each run of values
	Repeats []int64 // if not nil, Repeats[i] consecutive values have Weights[i]
	Values  int     // the number of values
	Total   int64   // the number of copies
}

// An Urn holds copies of the values 0, 1, 2, ... The zero Urn is empty.
type Urn struct {
	lanes     lanes
	narrow    tree[uint32]
	wide      tree[uint64]
	isWide    bool
	remaining int64
	batch     batch
}

// A batch carries draws from the root of the tree to its leaves.
type batch struct {
	offset [maxLanes]uint64 // position of the draw within its node's interval
	weight [maxLanes]uint64 // length of that interval
	node   [maxLanes]int32  // index of the node in its level; in the end, the value
}

// Fill replaces the contents, and makes src the source of the draws.
func (u *Urn) Fill(src rand.Source, c Contents) error {
	u.remaining = 0
	if err := u.lanes.reset(src, c.Total, &u.batch); err != nil {
		return err
	}
	if u.isWide = c.Total > math.MaxInt32; u.isWide {
		u.wide.build(c)
	} else {
		u.narrow.build(c)
	}
	u.remaining = c.Total
	return nil
}

// Next draws the next few values, or none once the urn is empty. It also returns
// how many copies of each were left just before it was drawn. Both slices are
// valid until the next call, and must not be changed.
func (u *Urn) Next() (values []int32, copies []uint64) {
	count := int(min(int64(u.lanes.count), u.remaining))
	if count == 0 {
		return nil, nil
	}
	u.lanes.draw(&u.batch, count, uint64(u.remaining))
	if u.isWide {
		u.wide.descend(&u.batch, count, &kernels.wide)
	} else {
		u.narrow.descend(&u.batch, count, &kernels.narrow)
	}
	u.remaining -= int64(count)
	return u.batch.node[:count], u.batch.weight[:count]
}

// Err reports a stuck source or a finished context.
func (u *Urn) Err(ctx context.Context) error { return u.lanes.bits.Err(ctx) }
