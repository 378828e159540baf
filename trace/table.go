package trace

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/random"
)

// A table counts, exactly, the words of each length that lead from each node to
// the wanted verdict. A uniform rank below their total then names one word.
type table struct {
	language
	// levels[length] has the digits of a count for each node, all equally many.
	// A big.Int for each would take several times the memory.
	levels [][]big.Word
	total  big.Int

	rank, view big.Int
	bytes      []byte
}

// countBits bounds the bits of the number of words of a length.
func (l language) countBits(length int) int { return length*bits.Len(uint(l.a.Letters-1)) + 1 }

func newTable(ctx context.Context, l language, maxBytes int64) (*table, error) {
	nodes, lengths := l.a.States+1, float64(l.longest+1)
	if bytes := lengths * float64(nodes) * float64(l.countBits(l.longest)/16+32); bytes > float64(maxBytes) {
		return nil, fmt.Errorf("%w: the words are so rare that they must be counted, which needs about %.3g bytes, and %.3g are allowed; ask for shorter words",
			randgen.ErrTooLarge, bytes, float64(maxBytes))
	}
	t := &table{language: l}
	var sum big.Int
	for length := range l.longest + 1 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		width := (l.countBits(length)-1)/bits.UintSize + 1
		level := make([]big.Word, nodes*width)
		for node := range nodes {
			if sum.SetInt64(0); length == 0 && l.endsWell(node) {
				sum.SetInt64(1)
			}
			for letter := 0; length > 0 && letter < l.a.Letters; letter++ {
				sum.Add(&sum, t.count(length-1, l.successor(node, letter)))
			}
			copy(level[node*width:], sum.Bits())
		}
		if t.levels = append(t.levels, level); length >= l.shortest {
			t.total.Add(&t.total, t.count(length, l.a.Initial+1))
		}
	}
	return t, nil
}

// count returns a read-only view of an entry, valid until the next call.
func (t *table) count(length, node int) *big.Int {
	width := len(t.levels[length]) / (t.a.States + 1)
	return t.view.SetBits(t.levels[length][node*width:][:width])
}

// skip subtracts an entry from the rank, unless the rank lies within it.
func (t *table) skip(length, node int) bool {
	count := t.count(length, node)
	if t.rank.Cmp(count) < 0 {
		return false
	}
	t.rank.Sub(&t.rank, count)
	return true
}

// draw appends a uniform word to word.
func (t *table) draw(src *random.Recycler, word []int32) []int32 {
	t.drawRank(src)
	node, length := t.a.Initial+1, t.longest
	for t.skip(length, node) {
		length--
	}
	for ; length > 0; length-- {
		letter := 0
		for t.skip(length-1, t.successor(node, letter)) {
			letter++
		}
		word, node = append(word, int32(letter)), t.successor(node, letter)
	}
	return word
}

// drawRank goes by bytes, so that the result does not depend on the word size.
func (t *table) drawRank(src *random.Recycler) {
	for size := t.total.BitLen(); ; {
		t.bytes = append(t.bytes[:0], byte(src.Bits(size%8)))
		for range size / 8 {
			t.bytes = append(t.bytes, byte(src.Bits(8)))
		}
		if t.rank.SetBytes(t.bytes).Cmp(&t.total) < 0 {
			return
		}
	}
}
