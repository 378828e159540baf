package emit

import (
	"bytes"
	"math"
	"strconv"
	"testing"
	"unsafe"

	"pgregory.net/rapid"
)

// numbers draws lists in which each length, and each side of a power of ten, is common.
func numbers(t *rapid.T, count int) []int32 {
	least, most := rapid.Int32Range(-1, 0).Draw(t, "least"), rapid.IntRange(0, 10).Draw(t, "most digits")
	return rapid.SliceOfN(rapid.Custom(func(t *rapid.T) int32 {
		limit := int32(min(math.Pow10(rapid.IntRange(0, most).Draw(t, "digits")), math.MaxInt32))
		return rapid.OneOf(rapid.Int32Range(least, limit), rapid.Int32Range(limit-1, limit)).Draw(t, "value")
	}), count, count).Draw(t, "values")
}

// guarded returns the text that put writes, and fails if it touches more than the scribble.
func guarded(t *rapid.T, size int, put func(cursor) cursor) string {
	const guard = 64
	room := bytes.Repeat([]byte{0xff}, guard+size+scribble+guard)
	start := unsafe.Pointer(&room[guard])
	end := guard + int(uintptr(put(cursor{start}).at)-uintptr(start))
	for _, outside := range [][]byte{room[:guard], room[end+scribble:]} {
		if bytes.Count(outside, []byte{0xff}) != len(outside) {
			t.Fatalf("wrote outside of %q", room[guard:end])
		}
	}
	return string(room[guard:end])
}

func plainRows(values []int32, l *layout, column int) string {
	var text []byte
	for i, v := range values {
		if v < 0 && l.null {
			text = append(text, "null"...)
		} else {
			text = strconv.AppendInt(text, int64(v)+l.base, 10)
		}
		if (int64(column)+int64(i)+1)%int64(l.width) == 0 {
			text = append(text, l.end.text[:l.end.length]...)
		} else {
			text = append(text, l.sep.text[0])
		}
	}
	return string(text)
}

func TestKernelsMatchStrconv(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := layout{
			width: rapid.OneOf(rapid.IntRange(1, 40), rapid.Just(math.MaxInt32)).Draw(t, "width"),
			sep:   gap{[4]byte{','}, 1}, end: gap{length: rapid.UintRange(1, 4).Draw(t, "end")},
			null: rapid.Bool().Draw(t, "null"),
		}
		copy(l.end.text[:l.end.length], "abcd")
		if !l.null {
			l.base = rapid.SampledFrom([]int64{0, 1, 99_999_990, math.MaxInt32}).Draw(t, "base")
		}
		values, column := numbers(t, rapid.IntRange(0, 70).Draw(t, "count")), rapid.IntRange(max(0, l.width-40), l.width-1).Draw(t, "column")
		size := len(values) * (maxDigits + 4)
		if got, want := guarded(t, size, func(c cursor) cursor { return putRows(c, values, &l, column) }), plainRows(values, &l, column); got != want {
			t.Fatalf("the twin wrote %s, want %s", got, want)
		}
		fit := 0
		for fit < len(values) && uint64(int64(values[fit])+l.base) <= math.MaxInt32 {
			fit++
		}
		for _, k := range supported()[:len(supported())-1] {
			done, whole := 0, fit-fit%int(k)
			got := guarded(t, size, func(c cursor) cursor { c, done = k.putGroups(c, values, &l, column); return c })
			if want := plainRows(values[:whole], &l, column); got != want || done != whole {
				t.Fatalf("the kernel for %d wrote %d numbers, %s; want %s", k, done, got, want)
			}
		}
	})
}

// Division by multiplication errs first beside the multiples of the divisor.
func TestKernelsDivideExactly(t *testing.T) {
	l := layout{width: 3, sep: gap{[4]byte{','}, 1}, end: gap{[4]byte{'\n'}, 1}}
	var values []int32
	for v := range int32(9999) { // whole rows
		values = append(values, v)
	}
	for v := int32(1e4); v < math.MaxInt32-1e4; v += 1e4 {
		values = append(values, v-1, v, v+v/1e4%9973)
	}
	want := plainRows(values, &l, 0)
	defer func(k kernel) { fastest = k }(fastest)
	for _, fastest = range supported() {
		var got bytes.Buffer
		if err := To(&got, func(w *Writer) { writeRows(w, values, &l, 0); w.Byte('\n') }); err != nil || got.String() != want {
			t.Errorf("the kernel for %d differs: %v", fastest, err)
		}
	}
}
