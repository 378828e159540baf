package emit

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestRowsInPartsMatchEncodingJSON(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		width, rows := rapid.IntRange(1, 7).Draw(t, "width"), rapid.IntRange(1, 90).Draw(t, "rows")
		values := rapid.Int32Range(rapid.Int32Range(-1, 0).Draw(t, "least"), rapid.SampledFrom([]int32{9, 8191, 1e4, 1e8, 1<<31 - 1}).Draw(t, "most"))
		cells := rapid.SliceOfN(values, width*rows, width*rows).Draw(t, "cells")
		cut := rapid.IntRange(0, len(cells)).Draw(t, "cut")
		var got strings.Builder
		w := NewWriter(&got)
		InRows(w.Text("[["), cells[:cut], width, 0)
		InRows(w, cells[cut:], width, int64(cut))
		want, _ := json.Marshal(slices.Collect(slices.Chunk(cells, width)))
		if err := w.Text("]]").Flush(); err != nil || got.String() != strings.ReplaceAll(string(want), "-1", "null") {
			t.Fatalf("got %s, %v", &got, err)
		}
	})
}
