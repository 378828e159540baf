package measure

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/randgen-go/randgen/cmd/randgen/internal/chart"
	"github.com/randgen-go/randgen/cmd/randgen/internal/outfile"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/experiment"
)

// A Plot is --plot.
type Plot struct{ *setting.Flag[string] }

// NewPlot adds --plot.
func NewPlot(c *cobra.Command) Plot {
	return Plot{setting.Path(c, "plot", "FILE", "draw the summary into a .svg or .png: each measure's distribution, or its mean over a sweep")}
}

func (p Plot) format() string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(p.Value), "."))
}

func (p Plot) checkFormat() error {
	if p.format() != "svg" && p.format() != "png" {
		return usage.Errorf("--plot writes .svg or .png, not %q", p.Value)
	}
	return nil
}

// Check finds before a long run what would keep the file from being written.
func (p Plot) Check(out *output.Flags) error {
	if !p.Given {
		return nil
	} else if err := p.checkFormat(); err != nil {
		return err
	} else if filepath.Clean(p.Value) == filepath.Clean(out.Path.Value) {
		return usage.Error("--plot and -o name the same file")
	}
	_, err := os.Stat(filepath.Dir(p.Value))
	return err
}

func checkPanels(measures int) error {
	if measures > chart.MaxPanels {
		return usage.Errorf("--plot has room for %d measures, not %d", chart.MaxPanels, measures)
	}
	return nil
}

func (p Plot) write(draw func(w io.Writer, format string) error) error {
	return outfile.Write(p.Value, func(file *os.File) error { return draw(file, p.format()) })
}

// draw plots a report, unless it has no sample.
func (p Plot) draw(r Report) error {
	if !p.Given {
		return nil
	}
	var panels []chart.Panel
	for _, series := range byMeasure(r.Results) {
		switch series = slices.DeleteFunc(series, func(s experiment.Result) bool { return s.Samples == 0 }); {
		case len(series) == 0:
			return nil
		case r.Swept == "":
			panels = append(panels, chart.Bars{Distribution: chart.Distribution(series[0]), Caption: caption(series[0].Summary)})
		default:
			panels = append(panels, chart.Trend{Along: r.Swept, Results: series})
		}
	}
	if err := checkPanels(len(panels)); err != nil {
		return err
	}
	return p.write(func(w io.Writer, format string) error { return chart.PlotPanels(w, format, r.Title, panels) })
}

// runFlags say how a run is made and written, and nothing of its objects.
var runFlags = [...]string{"measure", "summary", "plot", "sweep", "seed", "count", "first", "jobs", "format", "output", "stats", "max-memory", "method"}

// sweepTitle keeps of the title of one size what it calls the objects, and adds the
// flags that all sizes share.
func (f *Flags[T]) sweepTitle(title string) string {
	title, _, _ = strings.Cut(title, ",")
	_, swept := f.run.Swept()
	var words []string
	f.command.Flags().Visit(func(flag *pflag.Flag) {
		if flag != swept && !slices.Contains(runFlags[:], flag.Name) {
			if words = append(words, usage.FlagName(flag)); flag.Value.String() != flag.NoOptDefVal {
				words = append(words, flag.Value.String())
			}
		}
	})
	if words != nil {
		title += ", " + strings.Join(words, " ")
	}
	return title
}
