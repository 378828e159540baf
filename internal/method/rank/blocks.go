package rank

import (
	"context"
	"math/big"
)

// A blockTable holds the number of partitions within the limits, by blocks and
// elements. Any number of blocks has a single column.
//
// It numbers partitions by the block of the least element: its size, then the
// other blocks, then its members. That is not the lexicographic order, but takes
// n products where that takes n^3.
type blockTable struct {
	Limits
	columns []series // from the least number of elements that band allows
}

var blockTables shelf[Limits, blockTable]

// maxBlocks keeps a table within about 100 MB.
const maxBlocks = 1000

// band returns how many elements the last so many blocks of a partition can hold.
func (l Limits) band(blocks int) (least, most int) {
	if l.K == 0 {
		return 0, l.N
	}
	return max(blocks*l.Min, l.N-(l.K-blocks)*l.Max), min(blocks*l.Max, l.N-(l.K-blocks)*l.Min)
}

func (t *blockTable) count(blocks, elements int) *big.Int {
	if least, most := t.band(blocks); elements >= least && elements <= most {
		return &t.columns[blocks][elements-least]
	}
	return zero
}

func (l Limits) newBlockTable(ctx context.Context) (*blockTable, error) {
	t := &blockTable{l, make([]series, l.K+1)}
	if l.K == 0 {
		return t, t.fillAny(ctx)
	}
	// The last element joins a block that is not full, or is in one of Min:
	// P(n,k) = k P(n-1,k) - C(n-1,Max) P(n-1-Max,k-1) + C(n-1,Min-1) P(n-Min,k-1).
	short, full := binomials(l.N, l.Min-1), binomials(l.N, l.Max)
	column, previous := make(series, l.N+1), make(series, l.N+1)
	var c calculator
	for k := range l.K + 1 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		column, previous = previous, column
		least, most := l.band(k)
		for n := range column {
			switch p := column[n].SetInt64(0); {
			case n < k*l.Min || n > most:
			case k == 0:
				p.SetInt64(1)
			default:
				c.addMul(p.Mul(&short[n-1], &previous[n-l.Min]), &column[n-1], int64(k))
				if n > l.Max {
					p.Sub(p, c.product.Mul(&full[n-1], &previous[n-1-l.Max]))
				}
			}
		}
		t.columns[k] = clone(column[least : most+1])
	}
	return t, nil
}

func (t *blockTable) fillAny(ctx context.Context) error {
	column, row := make(series, t.N+1), make(series, t.Max) // row holds C(n-1, size-1)
	t.columns[0] = column
	column[0].SetInt64(1)
	row[0].SetInt64(1)
	var term big.Int
	for n := 1; n <= t.N && ctx.Err() == nil; n++ {
		for size := t.Min; size <= min(t.Max, n); size++ {
			column[n].Add(&column[n], term.Mul(&row[size-1], &column[n-size]))
		}
		for i := min(n, t.Max-1); i > 0; i-- {
			row[i].Add(&row[i], &row[i-1])
		}
	}
	return ctx.Err()
}

// binomials returns C(n,k) for each n below length.
func binomials(length, k int) series {
	column := make(series, length)
	var c calculator
	for n := k; n < length; n++ {
		if column[n].SetInt64(1); n > k {
			c.scale(column[n].Set(&column[n-1]), int64(n), int64(n-k))
		}
	}
	return column
}

// blockBytes bounds the memory of a table.
func (l Limits) blockBytes() (bytes int64) {
	for k := range l.K + 1 {
		// A partition is a choice of its blocks' least elements, and of a block
		// for each other element.
		least, most := l.band(k)
		g := Growth{Most: k}
		if l.K == 0 {
			g.Most = l.N
		}
		bytes += int64(most-least+1) * (g.numberBytes((least+most+1)/2-k) + int64(most)/8)
	}
	return bytes + 4*int64(l.N+1)*(&Growth{Most: l.N}).numberBytes(l.N)
}
