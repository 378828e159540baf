package draw

import (
	"math"
	"math/bits"
)

// Staircase makes one round of rejection for log-concave weights that are 1 at
// the mode and have halved within width of it. Stairs that halve at every
// multiple of width lie above them.
func (w *Work) Staircase(mode, width int64, logWeight func(int64) float64) (point int64, accepted bool) {
	stair, zeros := 0, 64
	for zeros == 64 {
		zeros = bits.TrailingZeros64(w.Uint64())
		stair += zeros
	}
	offset := int64(stair)*width + int64(w.Below(uint64(width)))
	if w.Below(2) == 1 {
		offset = -offset - 1
	}
	point = mode + offset
	return point, w.Accept(logWeight(point), float64(float64(-stair)*math.Ln2))
}
