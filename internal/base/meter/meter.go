// Package meter carries the progress of a long computation to whoever waits for it.
// It travels in the context, so the functions between the two need not know of it.
package meter

import (
	"context"
	"math"
	"sync/atomic"
)

// A Meter stands for a stretch of some work. The zero Meter is watched by no one.
type Meter struct {
	done        *atomic.Uint64 // the bits of the share of the whole work
	from, width float64
}

type key struct{}

// Watch returns a context for some work, and a function that tells any goroutine
// what share of it is done.
func Watch(ctx context.Context) (_ context.Context, done func() float64) {
	m := Meter{done: new(atomic.Uint64), width: 1}
	return context.WithValue(ctx, key{}, m), func() float64 { return math.Float64frombits(m.done.Load()) }
}

// Of returns the Meter of the work that ctx was made for.
func Of(ctx context.Context) Meter {
	m, _ := ctx.Value(key{}).(Meter)
	return m
}

// Part returns the context for a step that begins after so much of the total work,
// and takes so much more.
func Part(ctx context.Context, before, work, total float64) context.Context {
	m := Of(ctx)
	if m.done == nil || total <= 0 {
		return ctx
	}
	return context.WithValue(ctx, key{}, Meter{m.done, m.at(before / total), m.width * work / total})
}

// Reach reports what share of the stretch is done.
func (m Meter) Reach(share float64) {
	if m.done != nil {
		m.done.Store(math.Float64bits(m.at(share)))
	}
}

func (m Meter) at(share float64) float64 { return m.from + float64(m.width*share) }
