package batch

import (
	"bytes"
	"io"
	"testing"

	"github.com/randgen-go/randgen/internal/method/backbone"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/internal/text/emit"
	"github.com/randgen-go/randgen/profile"
)

func TestCoresStayWithinJobsAndMemory(t *testing.T) {
	for _, c := range []struct {
		length                    int64
		maxWorkers, workers, want int
	}{{1e6, 100, 1, 8}, {1e6, 100, 4, 2}, {1e9, 100, 4, 8}, {1e9, 12, 4, 3}, {1e9, 1, 1, 1}} {
		if got := (&Run{Length: c.length, Cores: 8, MaxWorkers: c.maxWorkers}).coresFor(c.workers); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

type brokenPipe struct{}

func (brokenPipe) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

// The chunks are long enough for their output to be lent to the queue.
func TestOneSampleOnSeveralCores(t *testing.T) {
	const length = 3_000_000
	write := func(cores int, out io.Writer) error {
		sampler := stattest.Must(backbone.NewSampler(profile.Class{N: length, K: 1000}, false))
		run := newRun(1, length, func(s *Sample) error {
			if err := sampler.Start(t.Context(), s.Source); err != nil {
				return err
			}
			return new(Streamer[int32]).Write(t.Context(), s, sampler, length, func(w *emit.Writer, chunk []int32, _ int64) { emit.Binary(w, chunk, 0) })
		})
		run.Cores = cores
		return run.Write(t.Context(), out)
	}
	var one, four bytes.Buffer
	if write(1, &one) != nil || write(4, &four) != nil || one.Len() != 4*length || !bytes.Equal(one.Bytes(), four.Bytes()) {
		t.Errorf("one core writes %d bytes, and four write %d that may differ", one.Len(), four.Len())
	}
	stattest.Errors(t, []stattest.Failure{{Err: write(4, brokenPipe{}), Is: io.ErrClosedPipe}})
}
