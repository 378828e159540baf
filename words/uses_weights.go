package words

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/randgen-go/randgen/internal/method/limited"
)

// weights say how many different letters the word of a rank has, where words are
// ordered by that number. They cover all lengths, and goroutines can share them.
//
// The sums that part the numbers would take up to 80 MB. Their leading bits decide
// all ranks but about one in 2^50, and for that one the sums are computed again.
type weights struct {
	*uses
	precision int       // of a head
	totals    []big.Int // the words of each length
	heads     [][]head  // by length and j, for the words with up to j letters
}

// A head is the length and the leading bits of a number. It never falls as that grows.
type head struct {
	size int
	bits uint64
}

func (h head) compare(other head) int {
	return cmp.Or(cmp.Compare(h.size, other.size), cmp.Compare(h.bits, other.bits))
}

func (w *weights) headOf(x *big.Int) head {
	var bits big.Int
	return head{x.BitLen(), bits.Rsh(x, uint(max(x.BitLen()-w.precision, 0))).Uint64()}
}

func (u *uses) getWeights(ctx context.Context, longest int64) (_ *weights, err error) {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	if u.weights == nil {
		u.weights, err = u.newWeights(ctx, longest, 64)
	}
	return u.weights, err
}

func (u *uses) newWeights(ctx context.Context, longest int64, precision int) (_ *weights, err error) {
	w := &weights{uses: u, precision: precision, heads: make([][]head, longest+1)}
	w.totals, err = u.sums(ctx, u.shortest, longest, func(length int64, sum *big.Int) {
		w.heads[length] = append(w.heads[length], w.headOf(sum))
	})
	if err != nil {
		return nil, err
	}
	return w, nil
}

// sums shows the words of each length with up to j letters, for j = 0, 1, ..., and
// returns the last such sums.
//
// A word is a partition of its cells with a letter for each block. The next block has k-j
// to choose from, so scaling each column by that makes the later ones count words.
func (u *uses) sums(ctx context.Context, shortest, longest int64, show func(length int64, sum *big.Int)) ([]big.Int, error) {
	sums := make([]big.Int, longest+1)
	partitions := limited.Class{N: int(longest), K: int(min(u.k, longest)), Min: 1, Max: int(min(u.limit, longest))}
	return sums, partitions.Columns(ctx, func(j int, column []big.Int) {
		choices := big.NewInt(u.k - int64(j))
		for length := int64(j); length <= longest; length++ {
			words := &column[length]
			if length >= shortest {
				show(length, sums[length].Add(&sums[length], words))
			}
			words.Mul(words, choices)
		}
	})
}

// locate returns the number of letters for a rank: that of the sums which are not above it.
func (w *weights) locate(ctx context.Context, length int64, place *big.Int) (j int64, err error) {
	h := w.headOf(place)
	if h.size <= w.precision { // it is exact, so a sum with the same head is not above it
		i, _ := slices.BinarySearchFunc(w.heads[length], h, func(sum, h head) int { return cmp.Or(sum.compare(h), -1) })
		return int64(i), nil
	}
	if i, tie := slices.BinarySearchFunc(w.heads[length], h, head.compare); !tie {
		return int64(i), nil
	}
	_, err = w.sums(ctx, length, length, func(_ int64, sum *big.Int) {
		if sum.Cmp(place) <= 0 {
			j++
		}
	})
	return j, err
}
