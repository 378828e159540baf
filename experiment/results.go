package experiment

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/text/runname"
)

// ErrIncomplete reports that samples are missing. [Pool.Incomplete] allows that.
var ErrIncomplete = fmt.Errorf("%w: samples are missing", randgen.ErrInvalid)

// A Result is the summary of one measure at one size.
type Result struct {
	Parameters []Parameter // none without a sweep
	Measure    string
	Summary
}

// Results returns a Result for each size and measure. The sizes are in the order of
// the run, or ascend if its parts were read out of order. A whole list gets its
// [Tally.ExactSummary], and a piece of one, which is no random sample, has no StdErr.
//
// The error wraps [ErrIncomplete] if samples are missing. Rows that name no run cannot
// show that of their last samples, unless [Pool.Count] is set.
func (p *Pool) Results() ([]Result, error) {
	err := p.checkRuns()
	if err == nil && !p.Incomplete {
		err = p.checkComplete()
	}
	if err != nil {
		return nil, err
	}
	sizes := slices.Clone(p.sizes)
	if p.disordered {
		slices.SortFunc(sizes, func(a, b *sizeRows) int {
			return slices.CompareFunc(a.parameters, b.parameters, func(a, b Parameter) int { return a.Value.Cmp(b.Value) })
		})
	}
	if len(sizes) == 0 && p.columns != nil && p.columns.parameters == nil { // a header alone
		sizes = []*sizeRows{{tallies: make([]Tally, len(p.columns.measures))}}
	}
	var results []Result
	whole := p.wholeLists()
	for _, rows := range sizes {
		for i, measure := range p.columns.measures {
			summary := rows.tallies[i].Summary()
			if p.Exact || whole[rows] {
				summary = rows.tallies[i].ExactSummary()
			} else if p.runs != nil && p.runs[0].IsList() {
				summary.StdErr = math.NaN()
			}
			results = append(results, Result{rows.parameters, measure, summary})
		}
	}
	return results, nil
}

// checkRuns finds what no missing part would explain.
func (p *Pool) checkRuns() error {
	for _, r := range p.runs {
		var sizes []string
		for _, t := range r.tracks {
			sizes = append(sizes, runname.At(t.size.parameters))
			if err := t.checkApartFromUnnamed(); err != nil {
				return err
			}
		}
		switch {
		case p.Exact && (!r.IsList() || len(p.runs) == 1 && (r.Cut || r.First.Sign() > 0)):
			return fmt.Errorf("%s: %w", r.where, invalid("the run %.100s is not a whole list, so its means are not exact", r.name))
		case !r.MayHave(sizes):
			return fmt.Errorf("%s: %w", r.where, invalid("the columns n, k or density are not as the run %.100s wrote them; a spreadsheet may have rounded them, so use the file that it opened", r.name))
		}
	}
	return nil
}

func (t *track) checkApartFromUnnamed() error {
	if unnamed := t.size.series[""]; unnamed != nil {
		for sample := range unnamed.all() {
			if t.own.has(sample) {
				return fmt.Errorf("%s: %w", t.run.where, invalid("sample %d%s is also among rows without a column run, which may be of the same seed or not; "+
					"summarize them apart, or draw those rows again", sample, runname.At(t.size.parameters)))
			}
		}
	}
	return nil
}

func missing(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrIncomplete, fmt.Sprintf(format, args...))
}

func (p *Pool) checkComplete() error {
	unnamed := int64(0) // these may be the missing parts of a run
	for _, rows := range p.sizes {
		if numbers := rows.series[""]; numbers != nil {
			unnamed += numbers.len
		}
	}
	for _, r := range p.runs {
		switch seen := r.seen(); {
		case seen+unnamed < r.Samples:
			return missing("the run %.100s (%s) has %d of its %d; %s", r.name, r.where, seen, r.Samples, r.firstGap())
		case r.Samples == 0 && !p.Exact && p.Count == 0:
			return missing("the run %.100s (%s) was too long to count, and may or may not be whole", r.name, r.where)
		case r.Samples == 0 && slices.ContainsFunc(r.tracks, (*track).hasGap), len(r.tracks) < r.Sizes && unnamed == 0:
			return missing("in the run %.100s (%s), %s", r.name, r.where, r.firstGap())
		}
	}
	for _, rows := range p.sizes {
		switch samples := rows.tallies[0].rows(); {
		case samples < p.Count:
			return missing("there are %d%s, and not %d", samples, runname.At(rows.parameters), p.Count)
		case samples > p.Count && p.Count > 0:
			return invalid("there are %d samples%s, and not %d; give the count of all seeds together, or none", samples, runname.At(rows.parameters), p.Count)
		}
	}
	if unnamed == 0 {
		return nil
	}
	return p.checkUnnamed()
}

func (r *run) seen() (samples int64) {
	for _, t := range r.tracks {
		samples += t.own.len
	}
	return samples
}

func (t *track) hasGap() bool { return t.own.firstMissing(t.first)-t.first < uint64(t.own.len) }

// firstGap says what is missing of a run.
func (r *run) firstGap() string {
	for _, t := range r.tracks {
		if t.hasGap() || !r.IsList() && uint64(t.own.len) < t.span {
			number := new(big.Int).SetUint64(t.own.firstMissing(t.first) - t.first)
			return fmt.Sprintf("sample %.40s%s is not there", number.Add(number, r.First).String(), runname.At(t.size.parameters))
		}
	}
	if len(r.tracks) < r.Sizes {
		return fmt.Sprintf("only %d of its %d sizes are there", len(r.tracks), r.Sizes)
	}
	return "the end of a list is not there"
}

// checkUnnamed holds rows without a run to what they show: their numbers go from 0 with
// no gap, unless a count vouches for them, and all sizes and all seeds have as many.
func (p *Pool) checkUnnamed() error {
	if p.Count > 0 {
		return nil
	}
	first := p.sizes[0]
	for _, rows := range p.sizes {
		numbers, samples := rows.series[""], rows.tallies[0].rows()
		switch {
		case numbers != nil && !numbers.isFromZero() && (rows.tracks == nil || uint64(samples) <= numbers.last):
			return missing("sample %d%s is not there", numbers.firstMissing(0), runname.At(rows.parameters))
		case samples != first.tallies[0].rows() && !p.Exact:
			return missing("there are %d%s and %d%s", first.tallies[0].rows(), runname.At(first.parameters), samples, runname.At(rows.parameters))
		}
	}
	seeds := 0
	for _, values := range p.copies {
		if seeds != 0 && len(values) != seeds {
			return missing("some come with other values, as from a second seed, and others do not")
		}
		seeds = len(values)
	}
	if p.empty != "" && p.runs == nil && first.tallies[0].rows() >= int64(p.files) { // with fewer, some parts get none
		return missing("there are no rows in %s", p.empty)
	}
	return nil
}

// wholeLists returns the sizes at which the rows go from the start of a list to its end.
func (p *Pool) wholeLists() map[*sizeRows]bool {
	whole := map[*sizeRows]bool{}
	for _, r := range p.runs {
		if !r.IsList() || r.seen() != r.Samples || !r.First.IsUint64() {
			continue
		}
		longest := int64(0) // a sweep that is cut has cut no list that is shorter
		for _, t := range r.tracks {
			longest = max(longest, t.own.len)
		}
		for _, t := range r.tracks {
			if (!r.Cut || t.own.len < longest) && t.series.isFromZero() {
				whole[t.size] = true
			}
		}
	}
	return whole
}
