// Package batch draws a run of samples on several workers, and writes them in
// order and in bounded memory.
package batch

import (
	"context"
	"errors"
	"io"
	"math/big"
	"math/rand/v2"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/random"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// A Drawer draws and writes samples. Each worker has its own.
type Drawer struct {
	Draw   func(ctx context.Context, s *Sample) error
	Rounds func() int64
}

// ErrEnd is what Draw returns, having written nothing, to end a run of one worker early.
var ErrEnd = errors.New("no sample is left")

// A Sample is what a Drawer needs to make one.
type Sample struct {
	Index  uint64
	Source rand.Source
	Out    *emit.Writer
	// SpareCore says that a second goroutine would have a core to itself.
	SpareCore bool
	// Cores is how many the sample may use, within the memory cap.
	Cores int
	// Part is what Out takes of the sample. It begins muted unless the part begins
	// the sample, and [Streamer.Write] sees to the rest.
	Part randgen.Part

	run             *Run
	begun, reported int64 // the values of the current chunk before this sample, and so far
}

// Seed returns the seed of the run.
func (s *Sample) Seed() uint64 { return s.run.Seed }

// Number returns what the output calls the sample: its index, from the run's Origin.
func (s *Sample) Number() string {
	origin := s.run.Origin
	if origin == nil || origin.Sign() == 0 {
		return strconv.FormatUint(s.Index, 10)
	}
	return new(big.Int).Add(origin, new(big.Int).SetUint64(s.Index)).String()
}

// Advance reports that so many more of the sample's values are done.
func (s *Sample) Advance(values int) {
	if s.Part.From < s.Part.To { // the part stands for a whole sample
		s.report(int64(float64(values) * float64(s.Part.Of) / float64(s.Part.To-s.Part.From)))
	} else {
		s.report(int64(values))
	}
}

// Reach reports what share of the sample is done, in place of Advance.
func (s *Sample) Reach(share float64) {
	s.report(s.begun + int64(share*float64(s.run.Length)) - s.reported)
}

func (s *Sample) report(values int64) {
	s.reported += values
	s.run.done.Add(values)
}

// A Run describes the samples First, First+1, ... of a seed.
type Run struct {
	Seed, First, Count uint64
	Length             int64    // about how many values a sample has, at least 1
	Origin             *big.Int // added to an index where it is written; it may be nil
	Cores              int
	MaxWorkers         int // at least 1
	NewDrawer          func() (Drawer, error)
	PartOf             func(index uint64) randgen.Part // what is written of a sample; nil for all

	done, samples, words, rounds atomic.Int64
}

// Progress returns the share of the run that is done. It is safe during Write.
func (r *Run) Progress() float64 {
	return float64(r.done.Load()) / (float64(r.Count) * float64(r.Length))
}

// Bits returns the bits that the run took from its sources, and from the streams
// keyed from them.
func (r *Run) Bits() int64 { return 64 * r.words.Load() }

// Samples returns how many samples the run has drawn.
func (r *Run) Samples() uint64 { return uint64(r.samples.Load()) }

// Rounds returns the rounds of rejection of the run.
func (r *Run) Rounds() int64 { return r.rounds.Load() }

// chunkValues is about how many values a worker draws in one turn.
const chunkValues = 1 << 15

// Write draws the samples. Worker w takes chunks w, w+workers, ... of them, and
// the chunks are written in turn. If a sample fails, those before it are written.
func (r *Run) Write(ctx context.Context, out io.Writer) error {
	if r.Count == 0 {
		return nil
	}
	workers := min(uint64(r.Cores), uint64(r.MaxWorkers), r.Count)
	if r.Cores == 1 {
		return r.work(ctx, out, schedule{size: r.chunkSize(1), stride: 1}, func() {})
	}
	ctx, cancel := context.WithCancel(ctx)
	var group sync.WaitGroup
	queues := make([]*queue, workers)
	for w := range workers {
		q, turns := newQueue(ctx, workers == 1), schedule{first: w, size: r.chunkSize(workers), stride: workers}
		queues[w] = q
		group.Go(func() { q.close(r.work(ctx, q, turns, q.endChunk)) })
	}
	err := drain(queues, out)
	cancel()
	group.Wait()
	return err
}

func (r *Run) chunkSize(workers uint64) uint64 {
	return max(1, min(uint64(chunkValues/r.Length), r.Count/workers/4))
}

// coresFor returns the cores of each of so many workers. If a sample overflows its
// queue, all workers but one are waiting, and that one may have them all.
func (r *Run) coresFor(workers int) int {
	cores := r.Cores / workers
	if r.Length > QueueBytes/2 {
		cores = r.Cores
	}
	return min(cores, r.MaxWorkers/workers)
}

// A schedule gives a worker the chunks first, first+stride, ... of size samples.
type schedule struct{ first, size, stride uint64 }

func (r *Run) work(ctx context.Context, out io.Writer, turns schedule, endChunk func()) error {
	drawer, err := r.NewDrawer()
	if err != nil {
		return err
	}
	var source random.Metered
	defer func() {
		r.words.Add(source.Taken() + source.Keyed.Load())
		r.rounds.Add(drawer.Rounds())
	}()
	s := Sample{Source: &source, Out: emit.NewWriter(out), SpareCore: 2*turns.stride <= uint64(r.Cores), run: r}
	s.Cores = r.coresFor(int(turns.stride))
	for start := turns.first * turns.size; start < r.Count; start += turns.stride * turns.size {
		size := min(turns.size, r.Count-start)
		s.reported = 0
		for i := range size {
			s.Index, s.begun = r.First+start+i, s.reported
			if r.PartOf != nil {
				s.Part = r.PartOf(s.Index)
				s.Out.Mute(!s.Part.Begins())
			}
			source.Seed(randgen.Key(r.Seed, s.Index))
			if err := drawer.Draw(ctx, &s); errors.Is(err, ErrEnd) {
				r.samples.Add(int64(i))
				return s.Out.Flush()
			} else if err != nil {
				_ = s.Out.Flush() // the failed sample is the news
				return err
			}
		}
		if err := s.Out.Flush(); err != nil {
			return err
		}
		r.done.Add(int64(size)*r.Length - s.reported)
		r.samples.Add(int64(size))
		endChunk()
	}
	return nil
}
