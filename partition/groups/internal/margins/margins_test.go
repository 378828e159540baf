package margins

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/randgen-go/randgen/internal/base/random"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// A matrix has a mask of columns for each row.
type matrix [8]uint8

// bruteForce lists the matrices with the sums of the given one.
func bruteForce(like matrix, columns int) (all []matrix) {
	columnSums := func(m matrix) (sums [8]int) {
		for i := range 64 {
			sums[i%8] += int(m[i/8] >> (i % 8) & 1)
		}
		return sums
	}
	var fill func(m matrix, row int)
	fill = func(m matrix, row int) {
		if row == len(m) {
			if columnSums(m) == columnSums(like) {
				all = append(all, m)
			}
			return
		}
		for mask := range 1 << columns {
			if m[row] = uint8(mask); bits.OnesCount8(m[row]) == bits.OnesCount8(like[row]) {
				fill(m, row+1)
			}
		}
	}
	fill(matrix{}, 0)
	return all
}

func TestBothMethodsAreUniform(t *testing.T) {
	for _, c := range []struct {
		sums    []int
		columns int
	}{
		{[]int{2, 2, 2, 2}, 4}, {[]int{2, 3, 2}, 5}, {[]int{1, 2, 1, 2, 1}, 4}, {[]int{3, 2, 3, 2}, 4}, {[]int{2, 2, 2}, 6},
		{[]int{1, 1, 1, 1, 1}, 2}, {[]int{2, 2, 1, 2}, 3}, {[]int{3, 3}, 7}, {[]int{3, 2, 2, 2}, 5}, {[]int{4, 2, 2, 1}, 5},
	} {
		for _, method := range []string{"counts", "bounds"} {
			t.Run(fmt.Sprint(method, c), func(t *testing.T) {
				p, m := newPlan(c.sums, c.columns), &Meter{Left: math.MaxInt64}
				if p.findBounds(m); method == "counts" {
					p.counts = newCounts(p, m)
				}
				var src random.Recycler
				if err := src.Reset(stattest.Source(t)); err != nil {
					t.Fatal(err)
				}
				d := p.NewDrawer()
				draw := func() (drawn matrix) {
					for !d.Try(&src, m) {
						if p.Sure() {
							t.Fatal("a try that is sure has failed")
						}
					}
					d.Ones(func(row int, column int32) { drawn[row] |= 1 << column })
					return drawn
				}
				first, perColumn := draw(), make([]int, c.columns)
				d.Ones(func(_ int, column int32) { perColumn[column]++ })
				for row, sum := range c.sums {
					if bits.OnesCount8(first[row]) != sum || slices.Max(perColumn) > slices.Min(perColumn)+1 {
						t.Fatalf("%b has the wrong sums", first)
					}
				}
				stattest.Uniform(t, bruteForce(first, c.columns), 150, draw)
			})
		}
	}
}

// The square matrices with two ones, and with three, in each row and column are
// A001499 and A001501 of the OEIS.
func TestCountsOfRegularMatrices(t *testing.T) {
	for _, c := range []struct {
		size, sum int
		want      int64
	}{{6, 2, 67950}, {8, 2, 187530840}, {7, 3, 68938800}, {8, 3, 24046189440}} {
		p, m := newPlan(slices.Repeat([]int{c.sum}, c.size), c.size), &Meter{Left: math.MaxInt64}
		if got := newCounts(p, m).count(0, p.start, m); got.Int64() != c.want {
			t.Errorf("%v: got %v", c, got)
		}
	}
}
