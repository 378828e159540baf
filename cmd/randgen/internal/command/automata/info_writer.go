package automata

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/quote"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/text/emit"
	"github.com/randgen-go/randgen/nfa"
)

// An infoRow has 0 for a MinimalStates that is not known.
type infoRow struct {
	file string
	dfa.Info
	ofNFA *nfa.Info
}

var infoColumns = []string{
	"file", "kind", "states", "letters", "transitions", "accessible", "complete", "minimal_states", "components", "depth",
	"initial", "epsilon", "deterministic",
}

// dfaColumns is how many of them there are without an NFA.
const dfaColumns = 10

func (r infoRow) width() int {
	if r.ofNFA == nil {
		return dfaColumns
	}
	return len(infoColumns)
}

func (r infoRow) cells(quoted func(string) string, unknown string) []string {
	n, kind, more, minimal := strconv.Itoa, r.Kind.String(), nfa.Info{Initial: 1, Deterministic: true}, unknown
	if r.ofNFA != nil {
		kind, more = "nfa", *r.ofNFA
	}
	if r.MinimalStates > 0 {
		minimal = n(r.MinimalStates)
	}
	return []string{
		quoted(strings.ToValidUTF8(r.file, "\ufffd")), quoted(kind), n(r.States), n(r.Letters), n(r.Transitions),
		n(r.Accessible), strconv.FormatBool(r.Complete), minimal, n(r.Components), n(r.Depth),
		n(more.Initial), n(more.EpsilonEdges), strconv.FormatBool(more.Deterministic),
	}
}

func writeInfo(w *emit.Writer, format string, rows []infoRow) {
	columns := infoColumns[:dfaColumns]
	if slices.ContainsFunc(rows, func(r infoRow) bool { return r.ofNFA != nil }) {
		columns = infoColumns
	}
	switch format {
	case output.JSON.Name:
		for _, row := range rows {
			separator := byte('{')
			for i, cell := range row.cells(quote.JSON, "null")[:row.width()] {
				w.Byte(separator).Quoted(infoColumns[i]).Byte(':').Text(cell)
				separator = ','
			}
			w.Text("}\n")
		}
	case output.CSV.Name:
		w.Text(strings.Join(columns, ",")).Byte('\n')
		for _, row := range rows {
			w.Text(strings.Join(row.cells(quote.CSV, "")[:len(columns)], ",")).Byte('\n')
		}
	default:
		writeInfoTable(w, columns, rows)
	}
}

// writeInfoTable aligns the columns in two passes. text/tabwriter would hold every cell.
func writeInfoTable(w *emit.Writer, columns []string, rows []infoRow) {
	lines := func(yield func([]string) bool) {
		for i, more := 0, yield(columns); more && i < len(rows); i++ {
			more = yield(rows[i].cells(func(text string) string { return quote.IfNeeded(text, " ") }, "?")[:len(columns)])
		}
	}
	widths := make([]int, len(columns))
	for cells := range lines {
		for i, cell := range cells {
			widths[i] = max(widths[i], uniseg.StringWidth(cell))
		}
	}
	for cells := range lines {
		for i, cell := range cells[:len(cells)-1] {
			w.Text(cell).Text(strings.Repeat(" ", 2+widths[i]-uniseg.StringWidth(cell)))
		}
		w.Text(cells[len(cells)-1]).Byte('\n')
	}
}
