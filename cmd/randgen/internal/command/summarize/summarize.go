// Package summarize has the command that pools the parts of an experiment.
package summarize

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/measure"
	"github.com/randgen-go/randgen/cmd/randgen/internal/outfile"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/progress"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/experiment"
)

type flags struct {
	pool  experiment.Pool
	count *setting.Flag[int64]
	plot  measure.Plot
	out   *output.Flags
}

// Command returns the command summarize.
func Command() *cobra.Command {
	c := &cobra.Command{
		Use:   "summarize FILE...",
		Short: "Pool the rows of --measure into what --summary gives for the whole run",
		Long: `Pool the rows of --measure into what --summary gives for the whole run.

The files are json or csv, in any order, and - is standard input. A sample that comes
twice counts once. That and a gap get a warning, and a truncated file is refused.`,
		Example: `  randgen partition --sweep n=1e3..1e9x10 --measure largest --count 400 --seed 1 --part 0/2 -o part-0.json
  randgen partition --sweep n=1e3..1e9x10 --measure largest --count 400 --seed 1 --part 1/2 -o part-1.json
  randgen summarize part-*.json --count 400 --plot largest.svg`,
		Args: cobra.MinimumNArgs(1),
	}
	c.Flags().SortFlags = false
	f := &flags{count: setting.Size(c, "count", "number of samples that each size should have; any other gets a warning")}
	c.Flags().BoolVar(&f.pool.Exact, "exact", false, "the rows are those of a whole list, so the means have no sampling error")
	f.plot, f.out = measure.NewPlot(c), output.New(c, measure.TableFormats...)
	c.RunE = func(_ *cobra.Command, paths []string) error { return f.run(paths) }
	return c
}

func (f *flags) run(paths []string) error {
	if err := cmp.Or(f.out.Prepare(), f.plot.Check(f.out)); err != nil {
		return err
	}
	err := f.readAll(paths)
	if err != nil {
		return err
	}
	report := measure.Report{Results: f.pool.Results()}
	if report.Results == nil {
		return usage.Errorf("there are no rows in %s, or in any other file given; --measure writes them, with --format json or csv", input.Name(paths[0]))
	}
	if f.plot.Given {
		if report.Swept, report.Title, err = describe(report.Results); err != nil {
			return err
		}
	}
	f.warn(report.Results)
	return f.out.Write(func(file *os.File) error { return report.Write(file, f.out.Format.Name, f.plot) })
}

// readAll puts off the parts in csv that come before the one with the header.
func (f *flags) readAll(paths []string) error {
	var later []string
	for _, path := range paths {
		if again, err := f.read(path); again {
			later = append(later, path)
		} else if err != nil {
			return err
		}
	}
	for _, path := range later {
		if _, err := f.read(path); err != nil {
			return err
		}
	}
	return nil
}

// read pools a file, and reports whether it is worth reading again after the others.
func (f *flags) read(path string) (again bool, err error) {
	file := os.Stdin
	if path != "-" {
		if file, err = os.Open(path); err != nil {
			return false, usage.Error(err.Error())
		}
		defer file.Close()
	}
	defer progress.Using(file, "reading")()
	info, err := file.Stat()
	switch {
	case err != nil:
		return false, err
	case info.IsDir():
		return false, usage.Errorf("%s is a folder; name its files, as in %s", path, filepath.Join(path, "*.json"))
	case info.Mode().IsRegular():
		outfile.Protect(info)
	}
	err = f.pool.Read(input.Name(path), file)
	return errors.Is(err, experiment.ErrNoHeader) && path != "-" && info.Mode().IsRegular(), err
}

func (f *flags) warn(results []experiment.Result) {
	for _, warning := range f.pool.Warnings() {
		usage.Warn("%s", warning)
	}
	if !f.pool.Exact && !f.count.Given && slices.ContainsFunc(results, func(r experiment.Result) bool { return r.Samples != results[0].Samples }) {
		usage.Note("if these are the rows of whole lists, which differ in length, add --exact")
	}
	if i := slices.IndexFunc(results, func(r experiment.Result) bool { return r.Samples != f.count.Value }); i >= 0 && f.count.Given {
		at := ""
		if results[i].Parameters != nil {
			at = fmt.Sprint(" at ", results[i].Parameters[0])
		}
		usage.Warn("--count is %d, but there are %d samples%s", f.count.Value, results[i].Samples, at)
	}
	if results[0].Samples == 0 && f.plot.Given {
		usage.Warn("there is no sample, so --plot does not write %s", f.plot.Value)
	}
}

// describe finds the parameter that was swept, which is the first to tell all sizes
// apart. The title names those that stay the same.
func describe(results []experiment.Result) (swept, title string, err error) {
	sizes := slices.DeleteFunc(slices.Clone(results), func(r experiment.Result) bool { return r.Measure != results[0].Measure })
	title = "Pooled samples"
	for i, parameter := range sizes[0].Parameters {
		values := map[string]bool{}
		for _, r := range sizes {
			values[r.Parameters[i].String()] = true
		}
		if len(values) == len(sizes) && swept == "" {
			swept = parameter.Name
		} else if len(values) == 1 {
			title += fmt.Sprint(", ", parameter)
		}
	}
	if swept == "" && len(sizes) > 1 {
		err = usage.Error("--plot draws one sweep, and these rows vary in several parameters; plot each sweep's files alone")
	}
	return swept, title, err
}
