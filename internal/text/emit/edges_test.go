package emit

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestEdgesMatchFmt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		width := rapid.SampledFrom([]int64{1, 2, 3, 26, 10_050, math.MaxInt32}).Draw(t, "width")
		// The rows reach a power of ten, or the greatest there is.
		reached := int64(min(math.Pow10(rapid.IntRange(0, 10).Draw(t, "digits")), math.MaxInt32-300))
		before := max(0, reached*width-rapid.Int64Range(0, 100).Draw(t, "lead"))
		cells := numbers(t, rapid.IntRange(0, 300).Draw(t, "count"))
		var got, want strings.Builder
		for i, cell := range cells {
			if place := before + int64(i); cell >= 0 {
				fmt.Fprintf(&want, "%d\t%d\t%d\n", place/width, cell, place%width+1)
			}
		}
		if err := To(&got, func(w *Writer) { Edges(w, cells, int(width), before) }); err != nil || got.String() != want.String() {
			t.Fatalf("got %q, %v; want %q", &got, err, &want)
		}
	})
}
