package batch

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
)

func newRun(count uint64, length int64, draw func(*Sample) error) *Run {
	return &Run{Count: count, Length: length, Cores: 4, MaxWorkers: 4, NewDrawer: func() (Drawer, error) {
		return Drawer{Rounds: func() int64 { return 0 }, Draw: func(_ context.Context, s *Sample) error { return draw(s) }}, nil
	}}
}

func TestSamplesBeforeAFailureAreWritten(t *testing.T) {
	failure := errors.New("failure")
	var got, want strings.Builder
	for i := range 777 {
		fmt.Fprintln(&want, i)
	}
	err := newRun(1000, 3000, func(s *Sample) error {
		if s.Index >= 777 {
			return fmt.Errorf("%d: %w", s.Index, failure)
		}
		return s.Out.Uint(s.Index).Byte('\n').Err()
	}).Write(t.Context(), &got)
	if got.String() != want.String() || err == nil || err.Error() != "777: failure" {
		t.Errorf("wrote %d bytes of %d, and got %v", got.Len(), want.Len(), err)
	}
}

type stalledWriter chan error

func (w stalledWriter) Write([]byte) (int, error) { return 0, <-w }

func TestEndlessSamplesWaitInBoundedMemory(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var produced atomic.Int64
		run, out, result := newRun(1e9, 1e15, func(s *Sample) error {
			for line := strings.Repeat("x", 1000); s.Out.Text(line).Err() == nil; {
				produced.Add(1000)
			}
			return s.Out.Err()
		}), make(stalledWriter), make(chan error)
		go func() { result <- run.Write(t.Context(), out) }()
		if synctest.Wait(); produced.Load() > 4*QueueBytes {
			t.Errorf("the workers hold %d bytes", produced.Load())
		}
		failure := errors.New("failure")
		if out <- failure; !errors.Is(<-result, failure) {
			t.Error("the writer's failure was lost")
		}
	})
}
