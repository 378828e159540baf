package measure

import (
	"cmp"
	"io"
	"strings"
	"sync"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
)

// Plan completes p, which says what drawing an object takes. newDrawer returns a
// drawer that passes each object to record. The title is that of the plot.
func (f *Flags[T]) Plan(p sampling.Plan, title string, newDrawer func(record Recorder[T]) (batch.Drawer, error)) sampling.Plan {
	format := f.run.Out.Format.Name
	if !*f.summary {
		if format == "csv" {
			p.Header = sampling.FixedHeader("sample," + strings.Join(names(f.chosen), ","))
		}
		p.NewDrawer = func() (batch.Drawer, error) { return newDrawer(rowWriter(f.chosen, format)) }
		return p
	}
	all := &pool[T]{measures: f.chosen}
	p.Need.Bytes += bytesPerValue * float64(len(f.chosen)) * float64(min(f.run.Count.Value, maxValues))
	p.NewDrawer = func() (batch.Drawer, error) { return newDrawer(all.newRecorder()) }
	p.Summary = func(w io.Writer, exact bool) error {
		summaries := all.summaries(exact)
		var plotErr error
		if f.plot.Given && f.run.Count.Value > 0 { // first, since the reader of w may leave
			plotErr = f.WritePlot(func(w io.Writer, format string) error { return plot(w, format, title, summaries) })
		}
		return cmp.Or(writeSummaries(w, format, summaries), plotErr)
	}
	return p
}

// A pool gives each worker tallies of its own, and merges them in the end.
type pool[T any] struct {
	measures []Measure[T]
	mutex    sync.Mutex
	workers  [][]tally
}

func (p *pool[T]) newRecorder() Recorder[T] {
	tallies := make([]tally, len(p.measures))
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.workers = append(p.workers, tallies)
	return func(_ *batch.Sample, object T) error {
		for i, m := range p.measures {
			tallies[i].add(m.Of(object))
		}
		return nil
	}
}

func (p *pool[T]) summaries(exact bool) []summary {
	summaries := make([]summary, len(p.measures))
	for i, m := range p.measures {
		var all tally
		for _, tallies := range p.workers {
			all.merge(&tallies[i])
			tallies[i] = tally{}
		}
		summaries[i] = all.summary(m.Name, exact)
	}
	return summaries
}
