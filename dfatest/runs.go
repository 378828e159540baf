package dfatest

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"path"
	"runtime"
	"strings"
	"sync"
)

// A property returns nil for the inputs that pass.
type property[T any] func(ctx context.Context, in T) error

// onCopies gives a property automata of its own.
func onCopies(p property[input]) property[input] {
	return func(ctx context.Context, in input) error { return p(ctx, cloned(in)) }
}

// run turns a panic into a failure.
func (p property[T]) run(ctx context.Context, in T) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = fmt.Errorf("%w: %v%s", ErrPanic, value, panicStack())
		}
	}()
	return p(ctx, in)
}

// panicStack lists the calls between this package and the panic being recovered.
func panicStack() string {
	const self = "github.com/randgen-go/randgen/dfatest."
	var text strings.Builder
	callers := make([]uintptr, 20)
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers)])
	for more := true; more; {
		var frame runtime.Frame
		if frame, more = frames.Next(); strings.HasPrefix(frame.Function, self) {
			break
		}
		if !strings.HasPrefix(frame.Function, "runtime.") {
			fmt.Fprintf(&text, "\n    in %s, %s:%d", path.Base(frame.Function), path.Base(frame.File), frame.Line)
		}
	}
	return text.String()
}

// errGoexit is the result of a worker that ended without returning.
var errGoexit = errors.New("the property stopped its goroutine, as t.Fatal does")

// inOrder yields each item with the result of its run, in the order of the items,
// while up to jobs runs are under way. When the caller stops, the runs that are
// ahead are cancelled and awaited. So the caller sees the same for any jobs.
func inOrder[T any](ctx context.Context, jobs int, items iter.Seq[T], run func(context.Context, T) error) iter.Seq2[T, error] {
	if jobs == 1 { // on the caller's goroutine, which is where a test may stop itself
		return func(yield func(T, error) bool) {
			for item := range items {
				if !yield(item, run(ctx, item)) {
					return
				}
			}
		}
	}
	type job struct {
		item   T
		result chan error
	}
	return func(yield func(T, error) bool) {
		var workers sync.WaitGroup
		defer workers.Wait()
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		var window []job
		deliver := func() bool {
			oldest := window[0]
			window = window[1:]
			return yield(oldest.item, <-oldest.result)
		}
		for item := range items {
			if len(window) == jobs && !deliver() {
				return
			}
			result := make(chan error, 1)
			window = append(window, job{item, result})
			workers.Go(func() {
				err := errGoexit
				defer func() { result <- err }()
				err = run(ctx, item)
			})
		}
		for len(window) > 0 && deliver() {
			continue
		}
	}
}
