package sampling

import (
	"encoding/json"
	"os"
	"sync"
	"time"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/progress"
)

// A report follows the stages of a job, for the progress bar and for --stats.
type report struct {
	lock          sync.Mutex
	run           *batch.Run
	done, current float64 // the work before that run, and in it

	stats struct {
		Seed    uint64   `json:"seed"`
		Samples uint64   `json:"samples"`
		Bits    int64    `json:"bits"`
		Rounds  int64    `json:"rounds"`
		Seconds float64  `json:"seconds"`
		Entropy *float64 `json:"entropy_bits,omitempty"`
		*Suite
	}
}

// announce prints a seed that the user did not choose, and starts a progress bar
// if it would not run into the output. It returns the function that ends the bar.
func (j *job) announce(r *report, roomForBar bool) (end func()) {
	doing := "drawing"
	if r.stats.Seed = j.run.Seed; j.Lists() {
		doing = "listing"
	} else {
		j.seed.Announce()
	}
	switch {
	case !roomForBar:
		return func() {}
	case (j.plan.Streams || j.run.Count > 1 || len(j.stages) > 1) && !j.plan.endless:
		total := 0.0
		for _, s := range j.stages {
			total += s.work()
		}
		return progress.Show(doing, func() float64 { return r.progress(total) })
	}
	return progress.Show(doing, nil)
}

func (r *report) begin(run *batch.Run, work float64) {
	r.lock.Lock()
	defer r.lock.Unlock()
	r.run, r.done, r.current = run, r.done+r.current, work
}

func (r *report) progress(total float64) float64 {
	r.lock.Lock()
	defer r.lock.Unlock()
	switch {
	case r.run == nil:
		return 0
	case r.current == total:
		return r.run.Progress()
	}
	return (r.done + r.current*r.run.Progress()) / total
}

// count adds a run that has ended.
func (r *report) count(p Plan, run *batch.Run) error {
	s := &r.stats
	s.Suite = p.Suite
	s.Samples, s.Bits, s.Rounds = s.Samples+run.Samples(), s.Bits+run.Bits(), s.Rounds+run.Rounds()
	if p.Entropy == nil || p.List != nil {
		return nil
	}
	bits, err := p.Entropy()
	if s.Entropy == nil {
		s.Entropy = new(float64)
	}
	*s.Entropy += float64(bits * float64(run.Count))
	return err
}

func (r *report) writeStats(elapsed time.Duration) error {
	if suite := r.stats.Suite; suite != nil {
		r.stats.Bits, elapsed = suite.Bits, elapsed+suite.Elapsed
	}
	r.stats.Seconds = elapsed.Seconds()
	return json.NewEncoder(os.Stderr).Encode(r.stats)
}
