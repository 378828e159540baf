package profile

import (
	"cmp"
	"slices"

	"github.com/randgen-go/randgen/internal/textfile"
)

// readTable reads rows of sizes and counts, and groups them into profiles.
func readTable(text string) ([]Profile, error) {
	rows, numbered, err := readRows(text)
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	var groups [][]row
	if numbered {
		slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(a.sample, b.sample) })
		groups = splitRows(rows, func(before, r row) bool { return r.sample != before.sample })
	} else if groups, err = findSamples(rows); err != nil {
		return nil, err
	}
	profiles := make([]Profile, len(groups))
	for i, group := range groups {
		if profiles[i], err = fromRows(group); err != nil {
			return nil, err
		}
	}
	return profiles, nil
}

func splitRows(rows []row, startsGroup func(before, r row) bool) (groups [][]row) {
	start := 0
	for i := 1; i < len(rows); i++ {
		if startsGroup(rows[i-1], rows[i]) {
			groups, start = append(groups, rows[start:i]), i
		}
	}
	return append(groups, rows[start:])
}

// findSamples groups rows that have no sample column. Samples of one run have
// the same n, so each begins at or below the size with which the last ended.
// Any other disorder is one profile whose rows are not sorted.
func findSamples(rows []row) ([][]row, error) {
	runs := splitRows(rows, func(before, r row) bool { return r.Size <= before.Size })
	elements := func(run []row) (n int64) {
		for _, r := range run {
			n += r.Size * r.Count
		}
		return n
	}
	n := elements(runs[0])
	if slices.ContainsFunc(runs, func(run []row) bool { return elements(run) != n }) {
		return [][]row{rows}, nil
	}
	for _, run := range runs[1:] {
		if !run[0].afterBlank {
			return nil, textfile.Errorf(run[0].line, "a second profile may start here: put a blank line before it, or else sort the rows by size")
		}
	}
	return runs, nil
}

// fromRows sorts rows by size, and drops those with count 0.
func fromRows(rows []row) (Profile, error) {
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(a.Size, b.Size) })
	p := make(Profile, 0, len(rows))
	for i, r := range rows {
		if i > 0 && r.Size == rows[i-1].Size {
			return nil, textfile.Errorf(r.line, "size %d is also on line %d", r.Size, rows[i-1].line)
		}
		if r.Count > 0 {
			p = append(p, r.Entry)
		}
	}
	if err := p.Validate(); err != nil {
		return nil, textfile.At(rows[len(rows)-1].line, err)
	}
	return p, nil
}
