package automata

import (
	"errors"
	"os"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"
	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/automaton"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/quote"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/text/emit"
)

type infoFlags struct {
	*automaton.Reader
	in  *input.Flags
	out *output.Flags
}

// Info returns the command info.
func Info() *cobra.Command {
	c := &cobra.Command{
		Use:   "info FILE...",
		Short: "Print the sizes and properties of the automata in files",
		Long: `Print a row for each automaton. Components are the strongly connected ones, and depth is
the farthest state's distance from the initial one. A file that cannot be read gets a line on
standard error, and the status is then 2.`,
		Example: `  randgen info models/*.dot
  randgen dfa -n 100 --count 20 --format json | randgen info - --format csv`,
		Args: cobra.MinimumNArgs(1),
	}
	f := infoFlags{Reader: automaton.NewReader(c), in: input.New(c, budget.NewCap(c)), out: output.New(c, output.Text, output.JSON, output.CSV)}
	c.RunE = func(_ *cobra.Command, args []string) error { return f.run(args) }
	return c
}

type infoRow struct {
	file string
	dfa.Info
}

var infoColumns = []string{"file", "kind", "states", "letters", "transitions", "accessible", "complete", "minimal_states", "components", "depth"}

func (r infoRow) cells(quoted func(string) string) []string {
	n := strconv.Itoa
	return []string{
		quoted(strings.ToValidUTF8(r.file, "\ufffd")), quoted(r.Kind.String()), n(r.States), n(r.Letters), n(r.Transitions),
		n(r.Accessible), strconv.FormatBool(r.Complete), n(r.MinimalStates), n(r.Components), n(r.Depth),
	}
}

// run goes on after a bad file, so that one call can survey a collection.
func (f infoFlags) run(paths []string) error {
	if err := f.out.Prepare(); err != nil {
		return err
	}
	if _, err := f.Letters(f.in); err != nil {
		return err
	}
	var rows []infoRow
	var failure error
	for _, path := range paths {
		more, err := f.measure(path)
		if rows = append(rows, more...); err == nil {
			continue
		}
		if failure != nil {
			usage.Report(failure.Error())
		}
		failure = err
	}
	if failure != nil && (len(rows) == 0 || f.out.Path.Given && f.out.Path.Value != "-") {
		return failure // a file is written whole or not at all
	}
	err := f.out.Write(func(to *os.File) error {
		return emit.To(to, func(w *emit.Writer) { writeInfo(w, f.out.Format.Name, rows) })
	})
	if failure != nil && (err == nil || errors.Is(err, output.ErrReaderGone)) {
		return failure
	}
	return err
}

func (f infoFlags) measure(path string) ([]infoRow, error) {
	file, err := f.Read(f.in, path)
	if err == nil {
		err = file.AffordWork(f.in)
	}
	if err != nil {
		return nil, err
	}
	rows := make([]infoRow, len(file.Automata))
	for i, a := range file.Automata {
		rows[i].file, file.Automata[i] = path, nil // the row takes less memory than this frees
		if rows[i].Info, err = a.Info(f.in.Command.Context()); err != nil {
			return nil, file.At(i, err)
		}
	}
	return rows, nil
}

func writeInfo(w *emit.Writer, format string, rows []infoRow) {
	switch format {
	case output.JSON.Name:
		for _, row := range rows {
			separator := byte('{')
			for i, cell := range row.cells(quote.JSON) {
				w.Byte(separator).Quoted(infoColumns[i]).Byte(':').Text(cell)
				separator = ','
			}
			w.Text("}\n")
		}
	case output.CSV.Name:
		w.Text(strings.Join(infoColumns, ",")).Byte('\n')
		for _, row := range rows {
			w.Text(strings.Join(row.cells(quote.CSV), ",")).Byte('\n')
		}
	default:
		writeInfoTable(w, rows)
	}
}

// writeInfoTable aligns the columns in two passes. text/tabwriter would hold every cell.
func writeInfoTable(w *emit.Writer, rows []infoRow) {
	lines := func(yield func([]string) bool) {
		for i, more := 0, yield(infoColumns); more && i < len(rows); i++ {
			more = yield(rows[i].cells(func(text string) string { return quote.IfNeeded(text, " ") }))
		}
	}
	widths := make([]int, len(infoColumns))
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
