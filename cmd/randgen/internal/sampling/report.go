package sampling

import (
	"cmp"
	"encoding/json"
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

	// These can be slow and can fail, so they wait until the output is safe.
	entropies []func() (float64, error)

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

// announce prints a seed that the user did not choose, and starts a progress bar.
// It returns the function that ends the bar.
func (j *job) announce(r *report, done func() float64) (end func()) {
	doing := "drawing"
	if r.stats.Seed = j.run.Seed; j.Lists() {
		doing = "listing"
	} else {
		j.seed.Announce()
	}
	return progress.Show(doing, done)
}

// follow returns a function for the share of the job that is done, or nil if its end is unknown.
func (j *job) follow(r *report) func() float64 {
	if j.plan.endless {
		return nil
	}
	total := 0.0
	for _, s := range j.stages {
		total += s.work()
	}
	return func() float64 { return r.progress(total) }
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
func (r *report) count(p Plan, run *batch.Run) {
	s := &r.stats
	s.Suite = p.Suite
	s.Samples, s.Bits, s.Rounds = s.Samples+run.Samples(), s.Bits+run.Bits(), s.Rounds+run.Rounds()
	if entropy, samples := p.Entropy, float64(run.Count); entropy != nil && p.List == nil {
		r.entropies = append(r.entropies, func() (float64, error) {
			bits, err := entropy()
			return bits * samples, err
		})
	}
}

func (r *report) writeStats(elapsed time.Duration) error {
	for _, entropy := range r.entropies {
		bits, err := entropy()
		if err != nil {
			return err
		}
		r.stats.Entropy = cmp.Or(r.stats.Entropy, new(float64))
		*r.stats.Entropy += bits
	}
	if suite := r.stats.Suite; suite != nil {
		r.stats.Bits, elapsed = suite.Bits, elapsed+suite.Elapsed
	}
	r.stats.Seconds = elapsed.Seconds()
	return json.NewEncoder(progress.Stderr()).Encode(r.stats)
}
