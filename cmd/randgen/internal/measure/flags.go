package measure

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/chart"
	"github.com/randgen-go/randgen/cmd/randgen/internal/outfile"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

var formats = []output.Format{output.Text, output.JSON, output.CSV}

// Flags are --measure, --summary and --plot, for objects of type T.
type Flags[T any] struct {
	command  *cobra.Command
	run      *sampling.Flags
	chosen   []Measure[T]
	summary  *bool
	plot     *setting.Flag[string]
	plotAlso bool
	added    []string // the formats that the command has for measures alone
}

// New adds the flags. [Flags.Join] must follow.
func New[T any](c *cobra.Command, known []Measure[T]) *Flags[T] {
	f := &Flags[T]{command: c}
	help := "print these numbers in place of each sample: " + strings.Join(names(known), ", ")
	setting.New(c, "measure", "NAME,...", help, func(text string) ([]Measure[T], error) {
		more, err := parse(text, known)
		for _, m := range more { // a repeated flag adds to the list
			if f.Has(m.Name) {
				return nil, usage.Errorf("%s is asked for twice", m.Name)
			}
			f.chosen = append(f.chosen, m)
		}
		return f.chosen, err
	}, names(known)...)
	usage.Repeatable(c, "measure")
	f.summary = c.Flags().Bool("summary", false, "pool the samples: the mean, spread and distribution of each measure")
	f.plot = setting.Path(c, "plot", "FILE", "draw the distributions of --summary into a .svg or .png")
	return f
}

// PlotAlso allows --plot without --summary, and says what the command then draws.
func (f *Flags[T]) PlotAlso(what string) {
	f.plotAlso = true
	f.command.Flag("plot").Usage = "draw " + what + ", or the distributions of --summary, into a .svg or .png"
}

// Formats returns a command's own formats, and those of measures that it lacks.
// These have no extensions, so that -o chooses as before for its objects.
func (f *Flags[T]) Formats(own []output.Format) []output.Format {
	all := slices.Clone(own)
	for _, format := range formats {
		if !slices.ContainsFunc(own, func(o output.Format) bool { return o.Name == format.Name }) {
			all, f.added = append(all, output.Format{Name: format.Name}), append(f.added, format.Name)
		}
	}
	return all
}

// Join checks the flags, and chooses the format of measures, before a run.
func (f *Flags[T]) Join(run *sampling.Flags) {
	f.run = run
	f.command.PreRunE = func(*cobra.Command, []string) error {
		switch name := run.Out.Name.Value; {
		case f.Given():
			if err := f.chooseFormat(); err != nil {
				return err
			}
		case *f.summary:
			return usage.Error("--summary needs --measure, which names the numbers to pool")
		case slices.Contains(f.added, name):
			return usage.Errorf("--format %s is for the numbers of --measure", name)
		}
		return f.checkPlot()
	}
}

func (f *Flags[T]) chooseFormat() error {
	out := f.run.Out
	if out.Dir.Given {
		return usage.Errorf("--measure writes one table, and no file for each sample; use -o in place of --%s", out.Dir.Name())
	}
	extension := strings.ToLower(filepath.Ext(out.Path.Value))
	for _, format := range formats {
		if format.Name == out.Name.Value || !out.Name.Given && slices.Contains(format.Extensions, extension) {
			out.Name.Value = format.Name
			return nil
		}
	}
	switch {
	case out.Name.Given:
		return usage.Errorf("--measure writes text, json or csv, not %s", out.Name.Value)
	case extension == ".svg" || extension == ".png":
		return usage.Errorf("-o takes the numbers; --summary --plot %s draws them", out.Path.Value)
	case slices.Contains([]string{".npy", ".rgs", ".dot", ".pdf"}, extension):
		return usage.Errorf("--measure writes text, json or csv, and no %s files", extension)
	}
	out.Name.Value = "text"
	return nil
}

func (f *Flags[T]) plotFormat() string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(f.plot.Value), "."))
}

// checkPlot finds before a long run what would keep it from ending in a plot.
func (f *Flags[T]) checkPlot() error {
	switch {
	case !f.plot.Given:
		return nil
	case f.plotFormat() != "svg" && f.plotFormat() != "png":
		return usage.Errorf("--plot writes .svg or .png, not %q", f.plot.Value)
	case !*f.summary && !f.plotAlso:
		return usage.Error("--plot draws the distribution of a measure, and needs --measure and --summary")
	case f.run.Count.Value == 0:
		usage.Warn("--count 0 draws no sample, so --plot does not write %s", f.plot.Value)
		return nil
	case !*f.summary:
		return nil
	case len(f.chosen) > chart.MaxPanels:
		return usage.Errorf("--plot has room for %d measures, not %d", chart.MaxPanels, len(f.chosen))
	case filepath.Clean(f.plot.Value) == filepath.Clean(f.run.Out.Path.Value):
		return usage.Error("--plot and -o name the same file")
	}
	_, err := os.Stat(filepath.Dir(f.plot.Value))
	return err
}

// Given reports whether any measure is asked for.
func (f *Flags[T]) Given() bool { return len(f.chosen) > 0 }

// Has reports whether the named measure is asked for.
func (f *Flags[T]) Has(name string) bool {
	return slices.ContainsFunc(f.chosen, func(m Measure[T]) bool { return m.Name == name })
}

// PlotsSample reports whether the command is to draw what [Flags.PlotAlso] named.
func (f *Flags[T]) PlotsSample() bool { return f.plot.Given && !*f.summary }

// WritePlot calls draw on the file of --plot, with "svg" or "png".
func (f *Flags[T]) WritePlot(draw func(w io.Writer, format string) error) error {
	return outfile.Write(f.plot.Value, func(file *os.File) error { return draw(file, f.plotFormat()) })
}
