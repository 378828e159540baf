package emit_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/randgen-go/randgen/internal/text/emit"
)

func written(write func(*emit.Writer)) string {
	var out bytes.Buffer
	if err := emit.To(&out, write); err != nil {
		panic(err)
	}
	return out.String()
}

func TestDecimalsMatchFmt(t *testing.T) {
	values := []int64{math.MaxInt64, math.MinInt64}
	for v := range int64(120_000) {
		values = append(values, v-3, v*833)
	}
	for power := int64(1); power <= 1e17; power *= 10 {
		values = append(values, power-1, power, power+1)
	}
	if written(func(w *emit.Writer) { emit.Join(w, values, 0, ' ') }) != strings.Trim(fmt.Sprint(values), "[]") {
		t.Error("the decimals differ")
	}
}

func TestRows(t *testing.T) {
	got := written(func(w *emit.Writer) { emit.Rows(w, []int32{0, -1, math.MaxInt32, 10}, 2) })
	if want := "[0,null],[2147483647,10]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestQuotedReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want, got := rapid.String().Draw(t, "text"), ""
		if err := json.Unmarshal([]byte(written(func(w *emit.Writer) { w.Quoted(want) })), &got); err != nil || got != want {
			t.Fatalf("got %q, %v", got, err)
		}
	})
}

func TestNPY(t *testing.T) {
	got := written(func(w *emit.Writer) {
		emit.NPYHeader[int32](w, 1, 2)
		emit.Binary(w, []int32{0, 257}, 1)
	})
	header := fmt.Sprintf("%-117s\n", "{'descr': '<i4', 'fortran_order': False, 'shape': (1, 2), }")
	if want := "\x93NUMPY\x01\x00\x76\x00" + header + "\x01\x00\x00\x00\x02\x01\x00\x00"; got != want {
		t.Errorf("got %q", got)
	}
}

func TestBinaryAgainstTheStandardLibrary(t *testing.T) {
	for _, length := range []int{0, 1, 255, 256, 257, 1000} {
		for base := range int64(2) {
			var narrow []int32
			var wide []int64
			var wantNarrow, wantWide []byte
			for i := range int64(length) {
				narrow, wantNarrow = append(narrow, int32(i*1_000_003-1)), binary.LittleEndian.AppendUint32(wantNarrow, uint32(i*1_000_003-1+base))
				wide, wantWide = append(wide, i<<40-1), binary.LittleEndian.AppendUint64(wantWide, uint64(i<<40-1+base))
			}
			got := written(func(w *emit.Writer) {
				emit.Binary(w, narrow, int32(base))
				emit.Binary(w, wide, base)
			})
			if got != string(wantNarrow)+string(wantWide) {
				t.Errorf("%d values from base %d differ", length, base)
			}
		}
	}
}

func TestFailureIsKept(t *testing.T) {
	reader, writer := io.Pipe()
	_ = reader.Close()
	if err := emit.To(writer, func(w *emit.Writer) { emit.Join(w, make([]int32, 1e6), 0, ' ') }); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestShortListsMatchFmt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SliceOfN(rapid.Int64(), 0, 12).Draw(t, "values")
		if got, want := written(func(w *emit.Writer) { emit.Join(w, values, 0, ' ') }), strings.Trim(fmt.Sprint(values), "[]"); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	})
}

func TestIndices(t *testing.T) {
	for _, set := range [][]int{{}, {0}, {700}, {255, 256, 1000}, {3, 4, 5, 6, 7, 8, 9, 10, 11, 999}} {
		flags := make([]bool, 1001)
		for _, i := range set {
			flags[i] = true
		}
		if got, want := written(func(w *emit.Writer) { emit.Indices(w, flags, ' ') }), strings.Trim(fmt.Sprint(set), "[]"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLongWritesKeepTheirPlace(t *testing.T) {
	long := strings.Repeat("abcd", 1e5)
	if written(func(w *emit.Writer) { _, _ = w.Text("<").Write([]byte(long)); w.Text(">") }) != "<"+long+">" {
		t.Error("the text differs")
	}
}

func TestWritingAllocatesNothing(t *testing.T) {
	w, flags, cells := emit.NewWriter(io.Discard), []bool{true, false, true}, make([]int32, 20)
	allocations := testing.AllocsPerRun(100, func() {
		emit.Indices(w, flags, ',')
		emit.Rows(w, cells, 2)
		emit.Edges(w, cells, 2, 0)
		_ = w.Flush()
	})
	if allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}
