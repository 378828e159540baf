package main

import (
	"context"
	"math/rand/v2"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/internal/emit"
	"github.com/randgen-go/randgen/internal/stream"
)

// A sequence is how a list of numbers is written: values, sizes or blocks.
type sequence struct {
	format  string
	n, k    int64
	length  int64
	field   string   // its name in JSON
	columns string   // the names of the position and the number in CSV
	base    int64    // of the positions
	offset  int64    // added to the numbers
	names   []string // if not nil, they stand for the positions in CSV
}

func sequenceHeader[V emit.Integer](q sequence) func(*emit.Writer, int64) {
	switch q.format {
	case "csv":
		return fixedHeader("sample," + q.columns)
	case "npy":
		return func(w *emit.Writer, samples int64) { emit.NPYHeader[V](w, samples, q.length) }
	}
	return nil
}

func (q sequence) begin(w *emit.Writer) {
	if q.format == "json" {
		w.Text(`{"n":`).Int(q.n).Text(`,"k":`).Int(q.k).Text(`,"`).Text(q.field).Text(`":[`)
	}
}

func (q sequence) end(w *emit.Writer) error {
	switch q.format {
	case "json":
		w.Text("]}\n")
	case "text", "rgs":
		w.Byte('\n')
	}
	return w.Err()
}

func writeChunk[V emit.Integer](q sequence, s *batch.Sample, chunk []V, before int64) {
	separator := byte(' ')
	if q.format == "json" {
		separator = ','
	}
	switch {
	case q.format == "npy":
		emit.Binary(s.Out, chunk, V(q.offset))
	case q.format == "csv":
		for i, v := range chunk {
			if s.Out.Uint(s.Index).Byte(','); q.names != nil {
				s.Out.Text(q.names[before+int64(i)])
			} else {
				s.Out.Int(before + int64(i) + q.base)
			}
			s.Out.Byte(',').Int(int64(v) + q.offset).Byte('\n')
		}
	case before == 0:
		emit.Join(s.Out, chunk, q.offset, separator)
	default:
		emit.Continue(s.Out, chunk, q.offset, separator)
	}
}

type sequenceSampler[V emit.Integer] interface {
	stream.Sampler[V]
	Rounds() int64
}

// streamingDrawer writes each sample while it is drawn.
func streamingDrawer[V emit.Integer](q sequence, sampler sequenceSampler[V]) batch.Drawer {
	var streamer batch.Streamer[V]
	return batch.Drawer{Rounds: sampler.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
		if err := sampler.Start(ctx, s.Source); err != nil {
			return err
		}
		q.begin(s.Out)
		if err := streamer.Each(ctx, s, sampler, q.length, func(chunk []V, before int64) { writeChunk(q, s, chunk, before) }); err != nil {
			return err
		}
		return q.end(s.Out)
	}}
}

type expander[V emit.Integer] interface {
	sequenceSampler[V]
	SizeVector(ctx context.Context, src rand.Source) ([]int64, error)
}

// expandingDrawer writes the values of each sample, or its size-vector.
func expandingDrawer[V emit.Integer](q sequence, sampler expander[V]) batch.Drawer {
	if q.field == "values" {
		return streamingDrawer(q, sampler)
	}
	return batch.Drawer{Rounds: sampler.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
		sizes, err := sampler.SizeVector(ctx, s.Source)
		if err != nil {
			return err
		}
		q.begin(s.Out)
		writeChunk(q, s, sizes, 0)
		return q.end(s.Out)
	}}
}

// mappingSequence describes the values of a mapping, or its size-vector.
func mappingSequence(format string, n, k, base int64, sizeVector bool) sequence {
	if sizeVector {
		return sequence{format: format, n: n, k: k, length: k, field: "sizes", columns: "value,size", base: base}
	}
	return sequence{format: format, n: n, k: k, length: n, field: "values", columns: "element,value", base: base, offset: base}
}
