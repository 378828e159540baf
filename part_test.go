package randgen_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/randgen-go/randgen"
)

func ExamplePart() {
	for i := range uint64(3) {
		first, end := randgen.Part{From: i, To: i + 1, Of: 3}.Range(10)
		fmt.Println("machine", i, "draws the samples", first, "to", end-1)
	}
	// Output:
	// machine 0 draws the samples 0 to 3
	// machine 1 draws the samples 4 to 6
	// machine 2 draws the samples 7 to 9
}

func TestPartsAdjoinAndAreEven(t *testing.T) {
	for _, items := range []uint64{0, 1, 5, 1000, math.MaxUint64} {
		for _, parts := range []uint64{1, 2, 7, 1001} {
			next := uint64(0)
			for i := range parts {
				p := randgen.Part{From: i, To: i + 1, Of: parts}
				first, end := p.Range(items)
				if first != next || end-first-items/parts > 1 || p.Empty() || p.Begins() != (i == 0) || p.Ends() != (i == parts-1) {
					t.Fatalf("%v of %d items: %d to %d, after %d", p, items, first, end, next)
				}
				next = end
			}
			if next != items {
				t.Errorf("%d parts hold %d of %d items", parts, next, items)
			}
		}
	}
}

func TestWholeAndEmptyParts(t *testing.T) {
	var whole randgen.Part
	if first, end := whole.Range(9); first != 0 || end != 9 || whole.Empty() || !whole.Begins() || !whole.Ends() {
		t.Errorf("the zero Part has the items %d to %d", first, end)
	}
	for _, p := range []randgen.Part{{Of: 1}, {From: 2, To: 1, Of: 3}, {From: 3, To: 3, Of: 3}, {From: 4, To: 9, Of: 3}} {
		if first, end := p.Range(9); first != end || !p.Empty() || p.Begins() || p.Ends() {
			t.Errorf("%v has the items %d to %d", p, first, end)
		}
	}
}
