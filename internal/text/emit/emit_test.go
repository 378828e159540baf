package emit_test

import (
	"bytes"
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

func TestFailureIsKept(t *testing.T) {
	reader, writer := io.Pipe()
	_ = reader.Close()
	if err := emit.To(writer, func(w *emit.Writer) { emit.Join(w, make([]int32, 1e6), 0, ' ') }); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}
