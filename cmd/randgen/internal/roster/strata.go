package roster

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

// bytesPerKey is what a map takes for a key, beside its text.
const bytesPerKey = 150

// tidy drops the differences that a reader does not see: spaces, and how an accent is encoded.
func tidy(text string) string { return norm.NFC.String(strings.Join(strings.Fields(text), " ")) }

// fold also drops case, which seldom makes another name.
func fold(text string) string { return strings.ToLower(tidy(text)) }

// key is equal for two rows if the given cells are, once they are folded.
func key(row []string, columns []int) string {
	var joined []byte
	for _, column := range columns {
		joined = strconv.AppendQuote(joined, fold(row[column]))
	}
	return string(joined)
}

// Strata labels the rows, alike where they agree in all the named columns.
func (r *Roster) Strata(in *input.Flags, names []string) ([]int32, error) {
	if r == nil || r.sheet == nil {
		return nil, usage.Error("--stratify names a column of --table, which is not given")
	}
	columns, err := r.columns(names)
	if err == nil {
		err = in.Afford(3*float64(len(r.text)) + bytesPerKey*float64(r.Len))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", r.File, err)
	}
	labels, labelOf := make([]int32, 0, r.Len), map[string]int32{}
	var empty, respelt lines
	var spellings []string // of each stratum, as it first came
	for line, row := range r.rows() {
		stratum, spelling := key(row, columns), tidy(joinCells(row, columns))
		label, known := labelOf[stratum]
		if !known {
			label = int32(len(labelOf))
			labelOf[stratum], spellings = label, append(spellings, spelling)
		}
		if spelling != spellings[label] {
			respelt.add(line)
		}
		if labels = append(labels, label); slices.ContainsFunc(columns, func(column int) bool { return strings.TrimSpace(row[column]) == "" }) {
			empty.add(line)
		}
	}
	r.later(func() {
		by := shorten(joinCells(r.sheet.Header, columns))
		if empty.count > 0 {
			usage.Warn("%s: a cell of %s is empty on %v, and that counts as a value of its own", r.File, by, empty)
		}
		if respelt.count > 0 {
			usage.Warn("%s: a value of %s on %v differs from an earlier one only in case, and counts as the same", r.File, by, respelt)
		}
		if len(labelOf) == r.Len && r.Len > 1 {
			usage.Warn("%s: all rows differ in %s, so --stratify has nothing to spread", r.File, by)
		} else {
			usage.Note("%s: the rows have %s of %s", r.File, usage.Plural(len(labelOf), "value"), by)
		}
	})
	return labels, nil
}
