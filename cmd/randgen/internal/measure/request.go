package measure

import (
	"cmp"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/experiment"
	"github.com/randgen-go/randgen/internal/text/emit"
	"github.com/randgen-go/randgen/internal/text/size"
)

// A Request is what the [Flags] ask for.
type Request[T any] struct {
	chosen  []Measure[T]
	format  output.Format
	summary bool
	plot    Plot
	samples int64 // the value of --count

	givesK     bool
	classFlags map[string]string
	typed      []string // for the title of a sweep
}

// Given reports whether any measure is asked for.
func (q Request[T]) Given() bool { return len(q.chosen) > 0 }

// Has reports whether any of the named measures is asked for.
func (q Request[T]) Has(names ...string) bool { return has(q.chosen, names...) }

// HasOnly reports whether some of the named measures are asked for, and no other.
func (q Request[T]) HasOnly(names ...string) bool {
	return q.Given() && !slices.ContainsFunc(q.chosen, func(m Measure[T]) bool { return !slices.Contains(names, m.Name) })
}

// PlotsSample reports whether the command is to draw what [Flags.PlotAlso] named.
func (q Request[T]) PlotsSample() bool { return q.plot.Given && !q.summary }

// WritePlot calls draw on the file of --plot, with "svg" or "png".
func (q Request[T]) WritePlot(draw func(w io.Writer, format string) error) error {
	return q.plot.write(draw)
}

// Objects says what is measured at one point.
type Objects struct {
	At    setting.Point
	Title string // of the plot
	// Kind, N, K and Given are what the flags in factFlags come to. Given is what they
	// fix beside n and k, such as a profile.
	Kind  string
	N, K  int64
	Given string
	// KFollows says that k follows from n and a flag of the class, and so differs within a sweep.
	KFollows bool
}

// bytesPerCount is the memory of a tally's count, in a map as it grows and in the summary.
const bytesPerCount = 100

// Plan completes p, which describes the samples, to a plan of their measures. newDrawer
// returns a drawer that passes each object to record.
func (q Request[T]) Plan(p sampling.Plan, o Objects, newDrawer func(record Recorder[T]) (batch.Drawer, error)) sampling.Plan {
	format, parameters := q.format.Name, q.parameters(o)
	p.Format, p.Table = q.format, &sampling.Table{Parameters: parameters}
	if !q.summary {
		if format != "text" {
			p.Table.Class, p.Table.Measures = q.class(o, parameters), names(q.chosen)
		}
		if format == "csv" {
			p.Header = sampling.FixedHeader(leadingColumns(parameters) + "sample," + strings.Join(names(q.chosen), ",") + ",run")
		}
		p.NewDrawer = func() (batch.Drawer, error) {
			return newDrawer(q.recorder(rowWriter(names(q.chosen), format, parameters)))
		}
		return p
	}
	all := new(pool)
	p.NewDrawer = func() (batch.Drawer, error) { return newDrawer(q.recorder(all.newWorker(len(q.chosen)))) }
	p.Hold(bytesPerCount * float64(len(q.chosen)) * float64(min(cmp.Or(p.Samples, q.samples), experiment.MaxCounts)))
	p.Table.Pool = func(summarize func(*experiment.Tally) experiment.Summary) (results []experiment.Result) {
		for i, m := range q.chosen {
			r := experiment.Result{Parameters: parameters, Measure: m.Name, Summary: summarize(all.merged(i))}
			if parameters != nil && format != "json" {
				r.Counts = nil // no other output of a sweep has them
			}
			results = append(results, r)
		}
		return results
	}
	p.Table.Summary = func(w io.Writer, results []experiment.Result) error {
		report := Report{Results: results, Title: o.Title}
		if o.At != nil {
			report.Swept, report.Title = o.At.Names(), q.sweepTitle(o.Title)
		}
		return report.Write(w, format, q.plot)
	}
	return p
}

// parameters returns what rows gain in a sweep: n, k if it is given, and whatever else is swept.
func (q Request[T]) parameters(o Objects) []experiment.Parameter {
	if o.At == nil {
		return nil
	}
	parameters := setting.Point{{Name: "n", Value: big.NewRat(o.N, 1)}}
	if q.givesK || o.At.Has("k") {
		parameters = append(parameters, experiment.Parameter{Name: "k", Value: big.NewRat(o.K, 1)})
	}
	for _, swept := range o.At {
		if !parameters.Has(swept.Name) {
			parameters = append(parameters, swept)
		}
	}
	return parameters
}

// class returns the Class of a runname.Run. It does not depend on the order of the
// flags, on how a number is spelt, or on whether a default is given. Rows that users
// have stored are pooled with later ones only while it stays the same.
func (q Request[T]) class(o Objects, columns setting.Point) string {
	facts := []string{o.Kind, o.Given}
	add := func(name, value string) {
		if !columns.Has(name) {
			facts = append(facts, name+"="+value)
		}
	}
	if o.KFollows {
		o.K = 0
	}
	add("n", strconv.FormatInt(o.N, 10))
	add("k", strconv.FormatInt(o.K, 10))
	for name, value := range q.classFlags {
		add(name, value)
	}
	slices.Sort(facts)
	return strings.Join(facts, " ")
}

// sweepTitle keeps of the title of one size what it calls the objects, and adds the
// flags that all sizes share.
func (q Request[T]) sweepTitle(title string) string {
	title, _, _ = strings.Cut(title, ",")
	if q.typed != nil {
		title += ", " + strings.Join(q.typed, " ")
	}
	return title
}

// A Recorder measures the object of a sample. Each worker has its own.
type Recorder[T any] func(s *batch.Sample, object T) error

// A rowUser takes the values of the measures of a sample.
type rowUser func(s *batch.Sample, values []int64) error

func (q Request[T]) recorder(use rowUser) Recorder[T] {
	values := make([]int64, len(q.chosen))
	return func(s *batch.Sample, object T) (err error) {
		for i, m := range q.chosen {
			if m.Find == nil {
				values[i] = m.Of(object)
				continue
			}
			values[i], err = m.Find(object)
			if err != nil {
				return fmt.Errorf("sample %s: %w", s.Number(), err)
			}
		}
		return use(s, values)
	}
}

// leadingCells returns what begins a row, or a summary, at one size of a sweep.
func leadingCells(format string, parameters []experiment.Parameter) (text string) {
	for _, p := range parameters {
		switch value := size.FormatDecimal(p.Value); format {
		case "json":
			text += `"` + p.Name + `":` + value + ","
		case "csv":
			text += value + ","
		default:
			text += value + " "
		}
	}
	return text
}

// leadingColumns returns what begins the header of CSV in a sweep.
func leadingColumns(parameters []experiment.Parameter) (text string) {
	for _, p := range parameters {
		text += p.Name + ","
	}
	return text
}

// WriteColumn writes a number for each point of a sweep, after the swept values.
func WriteColumn(out io.Writer, format output.Format, points []setting.Point, name string, numbers []string) error {
	return emit.To(out, func(w *emit.Writer) {
		if format.Name == "csv" {
			w.Text(leadingColumns(points[0])).Text(name).Byte('\n')
		}
		for i, point := range points {
			if format.Name == "json" {
				w.Byte('{').Text(leadingCells("json", point)).Quoted(name).Byte(':').Text(numbers[i]).Text("}\n")
			} else {
				w.Text(leadingCells(format.Name, point)).Text(numbers[i]).Byte('\n')
			}
		}
	})
}

// rowWriter writes a row of numbers for each sample. Text has the numbers alone,
// with no header, index or run.
func rowWriter(measures []string, format string, parameters []experiment.Parameter) rowUser {
	opening, beforeRun, closing, before := leadingCells(format, parameters), ",", "\n", make([]string, len(measures))
	if format == "json" {
		opening, beforeRun, closing = "{"+opening+`"sample":`, `,"run":"`, "\"}\n"
	}
	numbered := format != "text"
	for i, name := range measures {
		switch format {
		case "json":
			before[i] = `,"` + name + `":`
		case "csv":
			before[i] = ","
		default:
			before[i] = " "[:min(i, 1)]
		}
	}
	return func(s *batch.Sample, values []int64) error {
		s.Out.Text(opening)
		if numbered {
			s.Out.Text(s.Number())
		}
		for i, value := range values {
			s.Out.Text(before[i]).Int(value)
		}
		if numbered {
			s.Out.Text(beforeRun).Text(s.RunName())
		}
		return s.Out.Text(closing).Err()
	}
}

// A pool gives each worker tallies of its own, and merges them in the end.
type pool struct {
	mutex   sync.Mutex
	workers [][]experiment.Tally
}

func (p *pool) newWorker(measures int) rowUser {
	tallies := make([]experiment.Tally, measures)
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.workers = append(p.workers, tallies)
	return func(_ *batch.Sample, values []int64) error {
		for i, value := range values {
			tallies[i].AddMeasured(value)
		}
		return nil
	}
}

func (p *pool) merged(measure int) *experiment.Tally {
	var all experiment.Tally
	for _, tallies := range p.workers {
		all.Merge(&tallies[measure])
		tallies[measure] = experiment.Tally{}
	}
	return &all
}
