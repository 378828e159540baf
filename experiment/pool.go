package experiment

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/text/size"
)

// A Pool tallies rows of measures, size by size. It keeps no rows, but a [Tally] for
// each size and measure. A sample that comes again, as from a task that ran twice,
// counts once. The zero Pool is empty.
type Pool struct {
	// Exact says that the rows are those of whole lists, as for [Tally.ExactSummary].
	Exact bool

	columns *columns // those of the first file
	header  *columns // the last of a CSV file, which serves the parts that follow it
	sizes   []*sizeRows
	index   map[string]*sizeRows // by their parameters, as written in a result

	current    *sizeRows // of the last row
	origin     uint64    // the sample of the first row
	disordered bool      // whether the rows have come otherwise than one run from there writes them

	repeats     int64
	firstRepeat string
	empty       []string
}

// A Parameter is a number that a sweep adds to its rows: n, k or density.
type Parameter struct {
	Name  string
	Value *big.Rat
}

// String returns such as "n = 100".
func (p Parameter) String() string { return p.Name + " = " + size.FormatDecimal(p.Value) }

// A Result is the summary of one measure at one size.
type Result struct {
	Parameters []Parameter // none without a sweep
	Measure    string
	Summary
}

// sizeRows is what is kept of the rows of one size.
type sizeRows struct {
	parameters []Parameter
	tallies    []Tally
	samples    coverage
}

// add takes a row whose cells are in the order of p.columns.
func (p *Pool) add(r *row, where func() string) error {
	if p.current == nil {
		p.origin = r.sample
	}
	if r.newSize {
		if err := p.turnTo(r.parameters); err != nil {
			return err
		}
	}
	rows := p.current
	if r.sample-p.origin != uint64(rows.tallies[0].samples) || rows != p.sizes[len(p.sizes)-1] {
		p.disordered = true
	}
	if r.hugeSample {
		rows.samples = coverage{lost: true}
	}
	if !rows.samples.add(r.sample) {
		if p.repeats++; p.repeats == 1 {
			p.firstRepeat = fmt.Sprintf("%s: sample %d%s", where(), r.sample, rows.at())
		}
		return nil
	}
	for i, value := range r.values {
		rows.tallies[i].Add(value)
	}
	return nil
}

func (p *Pool) turnTo(cells [][]byte) error {
	rows := new(sizeRows)
	for i, cell := range cells {
		value, err := size.ParseDecimal(string(cell))
		if err != nil {
			return fmt.Errorf("%s: %w", p.columns.parameters[i], err)
		}
		rows.parameters = append(rows.parameters, Parameter{p.columns.parameters[i], value})
	}
	switch known := p.index[rows.at()]; {
	case known != nil:
		p.current = known
		return nil
	case len(p.sizes) == MaxSizes:
		return fmt.Errorf("%w: the rows have more than %d sizes", randgen.ErrTooLarge, MaxSizes)
	case p.index == nil:
		p.index = map[string]*sizeRows{}
	}
	rows.tallies = make([]Tally, len(p.columns.measures))
	p.current, p.sizes, p.index[rows.at()] = rows, append(p.sizes, rows), rows
	return nil
}

// at names the size in a message.
func (s *sizeRows) at() string {
	text, joint := "", " at "
	for _, parameter := range s.parameters {
		text, joint = text+joint+parameter.String(), ", "
	}
	return text
}

// Results returns a Result for each size and measure. The sizes are in the order of
// the run, or ascend if its parts were read out of order.
func (p *Pool) Results() (results []Result) {
	sizes := slices.Clone(p.sizes)
	if p.disordered {
		slices.SortFunc(sizes, func(a, b *sizeRows) int {
			return slices.CompareFunc(a.parameters, b.parameters, func(a, b Parameter) int { return a.Value.Cmp(b.Value) })
		})
	}
	if len(sizes) == 0 && p.columns != nil && p.columns.parameters == nil { // a header alone
		sizes = []*sizeRows{{tallies: make([]Tally, len(p.columns.measures))}}
	}
	summarize := (*Tally).Summary
	if p.Exact {
		summarize = (*Tally).ExactSummary
	}
	for _, rows := range sizes {
		for i, measure := range p.columns.measures {
			results = append(results, Result{rows.parameters, measure, summarize(&rows.tallies[i])})
		}
	}
	return results
}

// Warnings says, in a sentence each, how the rows fall short of one whole run: by
// files without rows, and by samples that came twice or not at all. Only a sweep
// can show that samples are missing at the end.
func (p *Pool) Warnings() (warnings []string) {
	if p.empty != nil {
		warnings = append(warnings, "there are no rows in "+some(p.empty))
	}
	if p.repeats > 0 {
		warnings = append(warnings, fmt.Sprintf("%s comes twice, and only its first row counts (rows left out: %d); "+
			"runs with different seeds need different values of --first", p.firstRepeat, p.repeats))
	}
	var missing []string
	longest, lost := uint64(0), false
	for _, rows := range p.sizes {
		longest, lost = max(longest, rows.samples.end()), lost || rows.samples.lost
	}
	for _, rows := range p.sizes {
		last := longest
		if p.Exact { // lists differ in length
			last = rows.samples.end()
		}
		for _, gap := range rows.samples.gaps(last) {
			missing = append(missing, gap.String()+rows.at())
		}
	}
	if missing != nil {
		warnings = append(warnings, "there is a gap, since these samples are missing: "+some(missing))
	}
	if lost {
		warnings = append(warnings, "the numbers of the samples are too scattered or too large to check for gaps and for samples that come twice")
	}
	return warnings
}

// some lists the first few items.
func some(items []string) string {
	const shown = 5
	if len(items) > shown {
		return fmt.Sprintf("%s; and %d more", strings.Join(items[:shown], "; "), len(items)-shown)
	}
	return strings.Join(items, "; ")
}
