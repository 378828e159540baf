package count

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/meter"
	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/internal/method/limited"
	"github.com/randgen-go/randgen/profile"
)

// maxLimitedWork keeps an exact count within seconds.
const maxLimitedWork = 28_000_000_000

// recurrenceWork is the time for so many terms that each sum width others. A number
// is about n long, and the division that ends a sum costs 8 products.
func recurrenceWork(n, terms, width int64) int64 { return n * terms * (width + 8) }

// blocksWork is the time for [intoBlocks].
func blocksWork(b numeric.Blocks) int64 {
	factorials := b.N * b.N / 16
	if b.Balanced() {
		return factorials
	}
	return factorials + recurrenceWork(b.N, b.N-b.K*b.Min, b.Max-b.Min)
}

// PartitionsIn returns the number of partitions in a class, which is 0 if it is
// empty.
//
// With limits on sizes it reaches n = 3,000 in any class, and n = 100,000 in
// balanced and other narrow ones. docs/internals/size-limits.md has the rule.
func PartitionsIn(ctx context.Context, c profile.Class) (*big.Int, error) {
	switch err := c.Validate(); {
	case err != nil:
		return nil, err
	case !c.Limited() && c.K == 0:
		return AllPartitions(ctx, c.N)
	case !c.Limited():
		return Partitions(ctx, c.N, c.K)
	}
	l, fewest, most := limitsOf(c)
	if fewest > most {
		return new(big.Int), nil
	}
	if err := checkWork(c.N, 1); err != nil {
		return nil, err
	}
	work := int64(0)
	for k := fewest; k <= most && work <= maxLimitedWork; k++ {
		work += blocksWork(l.Into(k))
	}
	switch {
	case c.K == 0 && recurrenceWork(c.N, c.N, l.Max) <= min(work, maxLimitedWork):
		return limited.Class{N: int(c.N), Min: int(l.Min), Max: int(l.Max)}.Count(ctx)
	case work > maxLimitedWork:
		return nil, fmt.Errorf("%w: with limits on sizes an exact count reaches n = 3,000, and 100,000 where they are narrow", randgen.ErrTooLarge)
	}
	sum, done := new(big.Int), 0.0
	for k := fewest; k <= most; k++ {
		step := float64(blocksWork(l.Into(k)))
		count, err := intoBlocks(meter.Part(ctx, done, step, float64(work)), l.Into(k))
		if err != nil {
			return nil, err
		}
		sum.Add(sum, count)
		done += step
		meter.Of(ctx).Reach(done / float64(max(work, 1)))
	}
	return sum, nil
}

// SurjectionsIn returns the number of surjections onto c.K >= 1 values whose
// preimages are a partition in the class. It has the limits of [PartitionsIn].
func SurjectionsIn(ctx context.Context, c profile.Class) (*big.Int, error) {
	if err := checkSizes(c.N, c.K); err != nil {
		return nil, err
	}
	count, err := PartitionsIn(ctx, c)
	if err != nil || count.Sign() == 0 {
		return count, err
	}
	return count.Mul(count, new(big.Int).MulRange(1, c.K)), nil
}

// limitsOf returns the limits of a class that has some, and the range of its
// numbers of blocks. The range is empty if the class is.
func limitsOf(c profile.Class) (l numeric.Limits, fewest, most int64) {
	l = numeric.NewLimits(c.N, c.MinSize, c.MaxSize)
	if fewest, most = l.Range(); c.K > 0 {
		fewest, most = max(fewest, c.K), min(most, c.K)
	}
	return l, fewest, most
}

// intoBlocks counts a class with a number of blocks, in closed form if it is balanced.
func intoBlocks(ctx context.Context, b numeric.Blocks) (*big.Int, error) {
	if !b.Balanced() {
		return limited.Class{N: int(b.N), K: int(b.K), Min: int(b.Min), Max: int(b.Max)}.Count(ctx)
	}
	larger := b.N - b.K*b.Min // so many blocks have one element more
	sizes := profile.Profile{{Size: b.Min, Count: b.K - larger}, {Size: b.Min + 1, Count: larger}}
	return PartitionsWith(ctx, slices.DeleteFunc(sizes, func(e profile.Entry) bool { return e.Count == 0 }))
}
