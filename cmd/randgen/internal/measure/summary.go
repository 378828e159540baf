package measure

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/chart"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/experiment"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// A Report has the summaries of a run: one for each size and measure, and at least one.
type Report struct {
	Results []experiment.Result
	Title   string   // of the plot
	Swept   []string // the parameter along its axis, and any that has a line for each value
}

// Write writes the summaries as text, json or csv, and draws them if the plot is given.
func (r Report) Write(out io.Writer, format string, plot Plot) error {
	plotErr := plot.draw(r) // first, since the reader of out may leave
	w := emit.NewWriter(out)
	switch parameters := r.Results[0].Parameters; {
	case format == "json":
		for _, result := range r.Results {
			writeJSON(w, result)
		}
	case format == "csv":
		writeRows(r.Results, func(s experiment.Summary) []string { return fields(s, "") }, func(row string) { w.Text(row).Byte('\n') })
	case parameters != nil:
		writeTable(w, r.Results)
	default:
		for i, s := range r.Results {
			w.Text("\n"[:min(i, 1)]).Text(s.Measure).Text(": ").Text(caption(s.Summary))
			if s.Min < s.Max {
				w.Text(fmt.Sprintf(", min %d, max %d, median %d, q1 %d, q3 %d", s.Min, s.Max, s.Median, s.Q1, s.Q3))
			}
			if s.Width > 1 {
				w.Text(" (the last three may be too low by less than ").Int(s.Width).Byte(')')
			}
			if s.Without > 0 {
				w.Text("; left out for having no value: ").Int(s.Without)
			}
			w.Byte('\n').Text(chart.Distribution(s).Histogram())
		}
	}
	return cmp.Or(w.Flush(), plotErr)
}

var fieldNames = [...]string{"mean", "sd", "stderr", "min", "max", "median", "q1", "q3"}

// firstQuartile is the place of the median among them.
const firstQuartile = 5

// fields returns those of fieldNames in full, or missing for those that too few samples leave open.
func fields(s experiment.Summary, missing string) []string {
	fields := slices.Repeat([]string{missing}, len(fieldNames))
	if !math.IsNaN(s.SD) {
		fields[1] = strconv.FormatFloat(s.SD, 'f', -1, 64)
	}
	if !math.IsNaN(s.StdErr) {
		fields[2] = strconv.FormatFloat(s.StdErr, 'f', -1, 64)
	}
	if s.Samples > 0 {
		mean, _ := s.Mean.Float64()
		fields[0] = strconv.FormatFloat(mean, 'f', -1, 64)
		if mean > 1e9 { // a float64 has too few digits
			fields[0] = strings.TrimSuffix(strings.TrimRight(s.Mean.FloatString(9), "0"), ".")
		}
		for i, value := range []int64{s.Min, s.Max, s.Median, s.Q1, s.Q3} {
			fields[3+i] = strconv.FormatInt(value, 10)
		}
	}
	return fields
}

// rounded is fields for people: to two digits of the standard error or, where there
// is none, to three of the sd.
func rounded(s experiment.Summary) []string {
	cells := fields(s, "-")
	if s.Min == s.Max {
		return cells
	}
	places, scaled := 0, s.SD/10
	if s.StdErr > 0 {
		scaled = s.StdErr
	}
	for ; scaled < 10; scaled *= 10 {
		places++
	}
	cells[0], cells[1] = s.Mean.FloatString(places+1), strconv.FormatFloat(s.SD, 'f', places, 64)
	if s.StdErr > 0 {
		cells[0], cells[2] = s.Mean.FloatString(places), strconv.FormatFloat(s.StdErr, 'f', places, 64)
	}
	return cells
}

func caption(s experiment.Summary) string {
	switch cells := rounded(s); {
	case s.Samples == 0:
		return "no samples"
	case s.Samples == 1:
		return fmt.Sprint("1 sample, with the value ", s.Min)
	case s.Min == s.Max:
		return fmt.Sprint(s.Samples, " samples, all with the value ", s.Min)
	case math.IsNaN(s.StdErr):
		return fmt.Sprintf("%d samples from a piece of the list, mean %s, sd %s", s.Samples, cells[0], cells[1])
	case s.StdErr == 0:
		return fmt.Sprintf("%d samples, mean %s, no sampling error, sd %s", s.Samples, cells[0], cells[1])
	default:
		return fmt.Sprintf("%d samples, mean %s ± %s, sd %s", s.Samples, cells[0], cells[2], cells[1])
	}
}

// byMeasure regroups the results of a sweep, which come size by size.
func byMeasure(results []experiment.Result) (series [][]experiment.Result) {
	places := map[string]int{}
	for _, r := range results {
		if _, known := places[r.Measure]; !known {
			places[r.Measure], series = len(series), append(series, nil)
		}
		series[places[r.Measure]] = append(series[places[r.Measure]], r)
	}
	return series
}

// writeRows gives line the header and the rows of csv. If any quartiles are not exact, a last column says so.
func writeRows(results []experiment.Result, cells func(experiment.Summary) []string, line func(string)) {
	binned := slices.ContainsFunc(results, func(r experiment.Result) bool { return r.Width > 1 })
	header := leadingColumns(results[0].Parameters) + "measure,samples," + strings.Join(fieldNames[:], ",")
	if binned {
		header += ",bin_width"
	}
	line(header)
	for _, r := range results {
		row := fmt.Sprintf("%s%s,%d,%s", leadingCells("csv", r.Parameters), r.Measure, r.Samples, strings.Join(cells(r.Summary), ","))
		if binned {
			row += fmt.Sprint(",", r.Width)
		}
		line(row)
	}
}

// writeTable writes a sweep with the columns of csv, one measure after the other.
func writeTable(w *emit.Writer, results []experiment.Result) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	writeRows(slices.Concat(byMeasure(results)...), rounded, func(row string) { fmt.Fprint(table, strings.ReplaceAll(row, ",", "\t"), "\t\n") })
	_ = table.Flush() // kept in w
}

func writeJSON(w *emit.Writer, r experiment.Result) {
	w.Byte('{').Text(leadingCells("json", r.Parameters)).Text(`"measure":`).Quoted(r.Measure).Text(`,"samples":`).Int(r.Samples)
	members := fields(r.Summary, "null")
	for i, name := range fieldNames {
		members[i] = `,"` + name + `":` + members[i]
	}
	w.Text(strings.Join(members[:firstQuartile], ""))
	if r.Width > 1 {
		w.Text(`,"bin_width":`).Int(r.Width)
	}
	if r.Without > 0 {
		w.Text(`,"without":`).Int(r.Without)
	}
	w.Text(`,"counts":[`)
	for i, count := range r.Counts {
		w.Text(","[:min(i, 1)]).Byte('[').Int(count.Value).Byte(',').Int(count.Samples).Byte(']')
	}
	w.Byte(']').Text(strings.Join(members[firstQuartile:], "")).Text("}\n")
}

// A Plot is --plot.
type Plot struct{ *setting.Flag[string] }

// NewPlot adds --plot.
func NewPlot(c *cobra.Command) Plot {
	return Plot{setting.Path(c, "plot", "FILE", "draw the summary into a .svg or .png: each measure's distribution, or its mean over a sweep")}
}

func (p Plot) format() string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(p.Value), "."))
}

// Check finds before a long run what would keep the file from being written.
func (p Plot) Check(out *output.Flags) error {
	switch {
	case !p.Given:
		return nil
	case p.format() != "svg" && p.format() != "png":
		return usage.Errorf("--plot writes .svg or .png, not %q", p.Value)
	case filepath.Clean(p.Value) == filepath.Clean(out.Path.Value):
		return usage.Error("--plot and -o name the same file")
	}
	return output.CheckWritable(p.Value)
}

func checkPanels(measures int) error {
	if measures > chart.MaxPanels {
		return usage.Errorf("--plot has room for %d measures, not %d", chart.MaxPanels, measures)
	}
	return nil
}

func checkLines(lines int) error {
	if lines > chart.MaxLines {
		return usage.Errorf("--plot has a line for each value of the second sweep, and room for %d, not %d", chart.MaxLines, lines)
	}
	return nil
}

func (p Plot) write(draw func(w io.Writer, format string) error) error {
	return output.WriteFile(p.Value, func(file *os.File) error { return draw(file, p.format()) })
}

// draw plots a report, if --plot is given. A list may be empty at some sizes, or at all.
func (p Plot) draw(r Report) error {
	if !p.Given {
		return nil
	}
	var panels []chart.Panel
	for _, series := range byMeasure(r.Results) {
		series = slices.DeleteFunc(series, func(s experiment.Result) bool { return s.Samples == 0 })
		switch {
		case len(series) == 0:
			continue
		case r.Swept == nil:
			panels = append(panels, chart.Bars{Distribution: chart.Distribution(series[0]), Caption: caption(series[0].Summary)})
		default:
			trend := chart.NewTrend(series, r.Swept)
			if err := checkLines(trend.Lines()); err != nil {
				return err
			}
			panels = append(panels, trend)
		}
	}
	if panels == nil {
		return usage.Errorf("there is no sample for --plot to draw in %s", p.Value)
	}
	if err := checkPanels(len(panels)); err != nil {
		return err
	}
	return p.write(func(w io.Writer, format string) error { return chart.PlotPanels(w, format, r.Title, panels) })
}
