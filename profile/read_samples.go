package profile

import (
	"cmp"
	"iter"
	"slices"

	"github.com/randgen-go/randgen/internal/text/textfile"
)

// readTable reads rows of sizes and counts, and groups them into profiles.
func readTable(text string) ([]Profile, error) {
	rows, numbered, err := readRows(text)
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	startsSample := boundary(newSample)
	if numbered {
		slices.SortFunc(rows, func(a, b row) int { return cmp.Or(cmp.Compare(a.sample, b.sample), cmp.Compare(a.line, b.line)) })
		err = checkParts(rows)
	} else {
		startsSample, err = findSamples(rows)
	}
	if err != nil {
		return nil, err
	}
	samples := 0
	for range startsSample.split(rows) {
		samples++
	}
	profiles, entries := make([]Profile, 0, samples), make(Profile, len(rows))
	for group := range startsSample.split(rows) {
		p, err := appendRows(entries[:0:len(group)], group)
		if err != nil {
			return nil, err
		}
		profiles, entries = append(profiles, p), entries[len(group):]
	}
	return profiles, nil
}

// A boundary says whether r starts a new group of rows.
type boundary func(before, r row) bool

func never(_, _ row) bool             { return false }
func newSample(before, r row) bool    { return r.sample != before.sample }
func newPart(before, r row) bool      { return r.part != before.part }
func descent(before, r row) bool      { return r.Size <= before.Size }
func gapOrDescent(before, r row) bool { return r.apart || descent(before, r) }

// split yields the groups. The caller may reorder each.
func (startsGroup boundary) split(rows []row) iter.Seq[[]row] {
	return func(yield func([]row) bool) {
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
func (startsGroup boundary) isEven(rows []row) bool {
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
func findSamples(rows []row) (boundary, error) {
	for _, startsSample := range []boundary{gapOrDescent, descent} { // the second for rows that are spaced out
		if !startsSample.isEven(rows) {
			continue
		}
		for i, r := range rows[1:] {
			if startsSample(rows[i], r) && !r.apart {
				return nil, textfile.Errorf(int(r.line), "a second profile may start here: put a blank line before it, or else sort the rows by size")
			}
		}
		return startsSample, nil
	}
	return never, nil
}

// checkParts refuses files that were joined though their samples share numbers.
func checkParts(rows []row) error {
	for sample := range boundary(newSample).split(rows) {
		if boundary(newPart).isEven(sample) {
			again := sample[slices.IndexFunc(sample, func(r row) bool { return newPart(sample[0], r) })]
			return textfile.Errorf(int(again.line), "sample %d is also on line %d, in another of the joined files; number the samples apart, as --first does", again.sample, sample[0].line)
		}
	}
	return nil
}

// appendRows sorts rows by size, and drops those with count 0.
func appendRows(p Profile, rows []row) (Profile, error) {
	slices.SortFunc(rows, func(a, b row) int { return cmp.Or(cmp.Compare(a.Size, b.Size), cmp.Compare(a.line, b.line)) })
	for i, r := range rows {
		if i > 0 && r.Size == rows[i-1].Size {
			return nil, textfile.Errorf(int(r.line), "size %d is also on line %d", r.Size, rows[i-1].line)
		}
		if r.Count > 0 {
			p = append(p, r.Entry)
		}
	}
	if err := p.Validate(); err != nil {
		return nil, textfile.At(int(rows[len(rows)-1].line), err)
	}
	return p, nil
}
