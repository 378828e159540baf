package judge

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/randgen-go/randgen/cmd/randgen/internal/process"
	"github.com/randgen-go/randgen/dfatest"
)

// An Adapter is a program that answers requests. It must be closed.
type Adapter struct {
	Dialect
	program process.Program
	pool    *pool // nil if the program is started for each request
}

// Once returns the Adapter that starts a program for each request.
func Once(p process.Program, d Dialect) *Adapter { return &Adapter{Dialect: d, program: p} }

// Persistent returns the Adapter that starts a program once for each job. Its
// requests end early only when ctx does.
func Persistent(ctx context.Context, p process.Program, d Dialect) *Adapter {
	return &Adapter{d, p, &pool{ctx: ctx, program: p}}
}

// Close ends the program.
func (a *Adapter) Close() {
	if a.pool != nil {
		a.pool.empty()
	}
}

// Search is [dfatest.SearchRequests] for the program. What keeps it from being run is
// an error of the search, and no failure.
func (a *Adapter) Search(ctx context.Context, op dfatest.Operation, options ...dfatest.Option) (dfatest.Outcome, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	afresh := func(ctx context.Context, r dfatest.Request) error { return a.askAfresh(ctx, r, nil) }
	outcome, err := dfatest.SearchRequests(ctx, op, stopping(stop, a.ask), append(slices.Clip(options), dfatest.Confirm(stopping(stop, afresh)))...)
	if a.pool != nil {
		if a.pool.hung = nil; outcome.Failures != nil { // which may have spoilt the processes for the next search
			a.pool.empty()
		}
	}
	return outcome, err
}

func (a *Adapter) ask(ctx context.Context, r dfatest.Request) error {
	if a.pool == nil {
		return a.askAfresh(ctx, r, nil)
	}
	fields, err := a.fields(r)
	if err != nil {
		return obstacle{err}
	}
	return a.pool.ask(fields, func(got *reply) error { return a.verdict(ctx, r, got) })
}

// askAfresh asks a new process, which is first given the earlier requests.
func (a *Adapter) askAfresh(ctx context.Context, r dfatest.Request, earlier [][]byte) error {
	if a.pool == nil {
		texts, err := a.Texts(r)
		if err != nil {
			return obstacle{err}
		}
		return runOnce(ctx, a.program, func(output []byte) error { return a.judge(ctx, r, output, false) }, texts...)
	}
	fields, err := a.fields(r)
	if err != nil {
		return obstacle{err}
	}
	return a.pool.askAfresh(earlier, fields, func(got *reply) error { return a.verdict(ctx, r, got) })
}

// Shrinking the earlier requests may start so many processes, and take so long.
const historyRuns, historyTime = 200, 20 * time.Second

// Earlier looks into a failure that a fresh process does not repeat. It returns the
// fewest requests that it can find after which one does, or nil. All processes are
// then started anew, so that what those requests did to them spoils no more.
func (a *Adapter) Earlier(ctx context.Context, f *dfatest.Failure) [][]byte {
	first, ok := errors.AsType[*failure](f.Err)
	if !ok || len(first.earlier) == 0 {
		return nil
	}
	defer a.pool.empty()
	chosen := func(numbers []int32) (earlier [][]byte) {
		for _, number := range numbers {
			earlier = append(earlier, first.earlier[number])
		}
		return earlier
	}
	symptom, _ := errors.AsType[dfatest.Symptom](f.Err)
	all := make([]int32, len(first.earlier))
	for i := range all {
		all[i] = int32(i)
	}
	var fewest []int32
	limited, stop := context.WithTimeout(ctx, historyTime)
	defer stop()
	_, ending, _ := dfatest.ShrinkWord(limited, all, func(_ context.Context, numbers []int32) error { // whatever ends it, fewest stands
		err := a.askAfresh(ctx, *f.Request, chosen(numbers))
		if !errors.Is(err, symptom) {
			return nil
		}
		fewest = numbers
		return err
	}, dfatest.Budget(historyRuns))
	if ending == dfatest.Unrepeatable {
		return nil
	}
	return chosen(fewest)
}
