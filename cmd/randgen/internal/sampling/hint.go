package sampling

import (
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/randgen-go/randgen/cmd/randgen/internal/progress"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

const (
	longRun  = 5 * time.Second
	firstCue = 2 * time.Second // before this, the pace says little
)

// A pace watches a run and its output, to tell whether drawing makes it long.
type pace struct {
	out     io.Writer
	done    func() float64
	writing atomic.Bool

	elapsed, waited time.Duration // in all, and for the output
}

func (p *pace) Write(data []byte) (int, error) {
	p.writing.Store(true)
	defer p.writing.Store(false)
	return p.out.Write(data)
}

// isSlow is called after each interval. It reports whether the run will be long, and
// would be several times shorter if drawing took no time.
func (p *pace) isSlow(interval time.Duration) bool {
	if p.elapsed += interval; p.writing.Load() {
		p.waited += interval
	}
	share := p.done()
	long := p.elapsed >= longRun || p.elapsed >= firstCue && share > 0 && p.elapsed.Seconds() >= share*longRun.Seconds()
	return long && p.waited <= p.elapsed/4
}

// mayHint reports whether the user has left the method open, and backbone would serve better.
func (j *job) mayHint() bool {
	return j.plan.SuitsBackbone && !j.Command.Flags().Changed("method") && !j.Lists() && !j.Out.Dir.Given
}

// hint tells a person of the method backbone, once a run that writes to the result
// turns out to be long. If that would split a line of the output, it waits for the end.
func hint(out io.Writer, done func() float64) (_ io.Writer, end func()) {
	p, ended := &pace{out: out, done: done}, make(chan struct{})
	var watcher sync.WaitGroup
	watcher.Go(func() {
		for ticks := time.Tick(progress.Tick); ; {
			select {
			case <-ended:
				return
			case <-ticks:
			}
			if p.isSlow(progress.Tick) {
				if progress.MidLine() {
					<-ended
				}
				usage.Note("--method backbone would be several times faster here; it has the same law, but a seed then gives other samples")
				return
			}
		}
	})
	return p, func() {
		close(ended)
		watcher.Wait()
	}
}
