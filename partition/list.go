package partition

import (
	"context"
	"iter"
	"math/big"

	"github.com/randgen-go/randgen/internal/method/rank"
	"github.com/randgen-go/randgen/profile"
)

// A List holds the partitions of a class in lexicographic order, and numbers them
// from 0. It is safe for concurrent use.
//
// All works at any size. The other methods build a table on first use, under the
// constructor's context, and return [randgen.ErrTooLarge] past these limits:
//
//	free sizes        n*n*k <= 2e10, with k = n for any number of blocks
//	limits on sizes   n <= 300
//	a profile         n <= 1,000, and n times the product of each count plus 1 <= 500,000
type List struct{ list rank.List[Partition] }

// NewList returns the List of the partitions in c.
// It returns [randgen.ErrImpossible] if there are none.
func NewList(ctx context.Context, c profile.Class) (*List, error) {
	limits, err := rank.FromClass(c, false)
	if err != nil {
		return nil, err
	}
	return &List{rank.NewList[Partition](ctx, limits.Order())}, nil
}

// NewProfileList returns the List of the partitions whose block sizes are those of p.
func NewProfileList(ctx context.Context, p profile.Profile) (*List, error) {
	order, err := rank.ProfileOrder(p, false)
	if err != nil {
		return nil, err
	}
	return &List{rank.NewList[Partition](ctx, order)}, nil
}

// Len returns the number of partitions.
func (l *List) Len() (*big.Int, error) { return l.list.Len() }

// All yields every partition without allocating. A step takes amortised constant
// time, or with a profile time up to k. Each is read-only and valid until the next.
func (l *List) All() iter.Seq[Partition] { return l.list.All() }

// From is [List.All] from the given rank on, which may be from 0 to Len.
func (l *List) From(first *big.Int) (iter.Seq[Partition], error) { return l.list.From(first) }

// Rank returns the rank of p, or [randgen.ErrInvalid] if it is not in the list.
func (l *List) Rank(p Partition) (*big.Int, error) { return l.list.Rank(p) }

// Unrank returns the partition of a rank below Len.
func (l *List) Unrank(place *big.Int) (Partition, error) { return l.list.Unrank(place) }
