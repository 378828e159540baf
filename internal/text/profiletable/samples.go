// Package profiletable reads tables of sizes and counts as people save or type
// them: with titles, headers and comments, and one profile or many.
package profiletable

import (
	"cmp"
	"iter"
	"slices"

	"github.com/randgen-go/randgen/internal/text/textfile"
)

// A Table holds the rows of some profiles.
type Table struct {
	rows         []Row
	startsSample boundary
}

// Read reads rows of sizes and counts, and finds where each profile starts.
func Read(text string) (Table, error) {
	rows, numbered, err := readRows(text)
	if err != nil || len(rows) == 0 {
		return Table{startsSample: never}, err
	}
	if numbered {
		slices.SortFunc(rows, func(a, b Row) int { return cmp.Or(cmp.Compare(a.sample, b.sample), cmp.Compare(a.Line, b.Line)) })
		return Table{rows, newSample}, checkParts(rows)
	}
	startsSample, err := findSamples(rows)
	return Table{rows, startsSample}, err
}

// Len returns the numbers of profiles and of rows.
func (t Table) Len() (profiles, rows int) {
	for range t.startsSample.split(t.rows) {
		profiles++
	}
	return profiles, len(t.rows)
}

// Each calls use with the rows of each profile, sorted by size, until one fails.
// A size that a profile has twice is an error.
func (t Table) Each(use func([]Row) error) error {
	for rows := range t.startsSample.split(t.rows) {
		slices.SortFunc(rows, func(a, b Row) int { return cmp.Or(cmp.Compare(a.Size, b.Size), cmp.Compare(a.Line, b.Line)) })
		for i, r := range rows[1:] {
			if r.Size == rows[i].Size {
				return textfile.Errorf(int(r.Line), "size %d is also on line %d", r.Size, rows[i].Line)
			}
		}
		if err := use(rows); err != nil {
			return textfile.At(int(rows[len(rows)-1].Line), err)
		}
	}
	return nil
}

// A boundary says whether r starts a new group of rows.
type boundary func(before, r Row) bool

func never(_, _ Row) bool             { return false }
func newSample(before, r Row) bool    { return r.sample != before.sample }
func newPart(before, r Row) bool      { return r.part != before.part }
func descent(before, r Row) bool      { return r.Size <= before.Size }
func gapOrDescent(before, r Row) bool { return r.apart || descent(before, r) }

// split yields the groups. The caller may reorder each.
func (startsGroup boundary) split(rows []Row) iter.Seq[[]Row] {
	return func(yield func([]Row) bool) {
		start := 0
		for i := 1; i <= len(rows); i++ {
			if i == len(rows) || startsGroup(rows[i-1], rows[i]) {
				if !yield(rows[start:i]) {
					return
				}
				start = i
			}
		}
	}
}

// isEven reports whether there are several groups, and all have the same n.
func (startsGroup boundary) isEven(rows []Row) bool {
	groups, first := 0, int64(0)
	for group := range startsGroup.split(rows) {
		n := int64(0)
		for _, r := range group {
			n += r.Size * r.Count
		}
		if groups++; groups == 1 {
			first = n
		} else if n != first {
			return false
		}
	}
	return groups > 1
}

// findSamples is for rows without a sample column. The samples of one run have the
// same n and ascending sizes, with a gap between them. Anything else is one profile,
// whose rows are spaced out or not sorted.
func findSamples(rows []Row) (boundary, error) {
	for _, startsSample := range []boundary{gapOrDescent, descent} { // the second for rows that are spaced out
		if !startsSample.isEven(rows) {
			continue
		}
		for i, r := range rows[1:] {
			if startsSample(rows[i], r) && !r.apart {
				return nil, textfile.Errorf(int(r.Line), "a second profile may start here: put a blank line before it, or else sort the rows by size")
			}
		}
		return startsSample, nil
	}
	return never, nil
}

// checkParts refuses files that were joined though their samples share numbers.
func checkParts(rows []Row) error {
	for sample := range boundary(newSample).split(rows) {
		if boundary(newPart).isEven(sample) {
			again := sample[slices.IndexFunc(sample, func(r Row) bool { return newPart(sample[0], r) })]
			return textfile.Errorf(int(again.Line), "sample %d is also on line %d, in another of the joined files; number the samples apart, as --first does", again.sample, sample[0].Line)
		}
	}
	return nil
}
