// Package sequence writes samples that are lists of numbers.
package sequence

import (
	"context"
	"math/rand/v2"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/internal/base/stream"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// A Layout is how a list of numbers is written: values, sizes or blocks.
type Layout struct {
	Format  string
	N, K    int64
	Length  int64
	Field   string   // its name in JSON
	Columns string   // the names of the position and the number in CSV
	Base    int64    // of the positions
	Offset  int64    // added to the numbers
	Names   []string // if not nil, they stand for the positions in CSV
}

// Header returns what begins a file of such sequences, or nil.
func Header[V emit.Integer](q Layout) func(*emit.Writer, int64) {
	switch q.Format {
	case "csv":
		return sampling.FixedHeader("sample," + q.Columns)
	case "npy":
		return func(w *emit.Writer, samples int64) { emit.NPYHeader[V](w, samples, q.Length) }
	}
	return nil
}

func (q Layout) begin(w *emit.Writer) {
	if q.Format == "json" {
		w.Text(`{"n":`).Int(q.N).Text(`,"k":`).Int(q.K).Text(`,"`).Text(q.Field).Text(`":[`)
	}
}

func (q Layout) end(w *emit.Writer) error {
	switch q.Format {
	case "json":
		w.Text("]}\n")
	case "text", "rgs":
		w.Byte('\n')
	}
	return w.Err()
}

func writeChunk[V emit.Integer](q Layout, w *emit.Writer, sample string, chunk []V, before int64) {
	separator := byte(' ')
	if q.Format == "json" {
		separator = ','
	}
	switch {
	case q.Format == "npy":
		emit.Binary(w, chunk, V(q.Offset))
	case q.Format == "csv":
		for i, v := range chunk {
			if w.Text(sample).Byte(','); q.Names != nil {
				w.Text(q.Names[before+int64(i)])
			} else {
				w.Int(before + int64(i) + q.Base)
			}
			w.Byte(',').Int(int64(v) + q.Offset).Byte('\n')
		}
	case before == 0:
		emit.Join(w, chunk, q.Offset, separator)
	default:
		emit.Continue(w, chunk, q.Offset, separator)
	}
}

// Streaming writes each sample while it is drawn.
func Streaming[V emit.Integer](q Layout, sampler stream.Method[V]) batch.Drawer {
	var streamer batch.Streamer[V]
	var number string
	write := func(w *emit.Writer, chunk []V, before int64) { writeChunk(q, w, number, chunk, before) }
	return batch.Drawer{Rounds: sampler.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
		if err := sampler.Start(ctx, s.Source); err != nil {
			return err
		}
		q.begin(s.Out)
		if q.Format == "csv" {
			number = s.Number()
		}
		if err := streamer.Write(ctx, s, sampler, q.Length, write); err != nil {
			return err
		}
		return q.end(s.Out)
	}}
}

// An Expander draws sequences, or their size-vectors alone.
type Expander[V emit.Integer] interface {
	stream.Method[V]
	SizeVector(ctx context.Context, src rand.Source) ([]int64, error)
}

// Expanding writes the values of each sample, or its size-vector.
func Expanding[V emit.Integer](q Layout, sampler Expander[V]) batch.Drawer {
	if q.Field == "values" {
		return Streaming(q, sampler)
	}
	return batch.Drawer{Rounds: sampler.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
		sizes, err := sampler.SizeVector(ctx, s.Source)
		if err != nil {
			return err
		}
		q.begin(s.Out)
		writeChunk(q, s.Out, s.Number(), sizes, 0)
		return q.end(s.Out)
	}}
}

// OfMapping describes the values of a mapping, or its size-vector.
func OfMapping(format string, n, k, base int64, sizeVector bool) Layout {
	if sizeVector {
		return Layout{Format: format, N: n, K: k, Length: k, Field: "sizes", Columns: "value,size", Base: base}
	}
	return Layout{Format: format, N: n, K: k, Length: n, Field: "values", Columns: "element,value", Base: base, Offset: base}
}
