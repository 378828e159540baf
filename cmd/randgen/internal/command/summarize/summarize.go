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

The files are json or csv, in any order, and - is standard input. Runs of one class with
different seeds are pooled, and a sample that comes twice counts once. Rows of different
classes, a truncated file and missing samples are refused.`,
		Example: `  randgen partition --sweep n=1e3..1e9x10 --measure largest --count 400 --seed 1 --part 0/2 -o part-0.json
  randgen partition --sweep n=1e3..1e9x10 --measure largest --count 400 --seed 1 --part 1/2 -o part-1.json
  randgen summarize part-*.json --plot largest.svg`,
		Args: cobra.MinimumNArgs(1),
	}
	c.Flags().SortFlags = false
	f := new(flags)
	c.Flags().BoolVar(&f.pool.Incomplete, "incomplete", false, "pool what is there, although samples are missing")
	f.count = setting.Size(c, "count", "number of samples that each size must have, for rows without the column run")
	c.Flags().BoolVar(&f.pool.Exact, "exact", false, "the rows are those of a whole list, although no column run says so")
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
	f.pool.Count = f.count.Value
	var report measure.Report
	report.Results, err = f.pool.Results()
	switch {
	case errors.Is(err, experiment.ErrIncomplete) && mayBeExact(f.pool):
		return fmt.Errorf("%w; add --exact for whole lists, or --incomplete to pool what is there", err)
	case errors.Is(err, experiment.ErrIncomplete):
		return fmt.Errorf("%w; add the parts that are missing, or --incomplete to pool what is there", err)
	case err != nil:
		return err
	case report.Results == nil:
		return usage.Errorf("there are no rows in %s, or in any other file given; --measure writes them, with --format json or csv", input.Name(paths[0]))
	}
	if f.plot.Given && !slices.ContainsFunc(report.Results, func(r experiment.Result) bool { return r.Samples > 0 }) {
		return usage.Errorf("there is no sample for --plot to draw in %s", f.plot.Value)
	}
	if f.plot.Given {
		report.Swept, report.Title, err = describe(report.Results)
		if err != nil {
			return err
		}
	}
	return f.out.Write(func(file *os.File) error { return report.Write(file, f.out.Format.Name, f.plot) })
}

// mayBeExact reports whether nothing is missing if the rows are those of whole lists.
func mayBeExact(pool experiment.Pool) bool {
	pool.Exact = true
	_, err := pool.Results()
	return err == nil
}

// readAll puts off the parts in csv that come before the one with the header.
func (f *flags) readAll(paths []string) error {
	var later []string
	for _, path := range paths {
		again, err := f.read(path)
		if again {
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
		file, err = os.Open(path)
		if err != nil {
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
		output.Protect(info)
	}
	err = f.pool.Read(input.Name(path), file)
	return errors.Is(err, experiment.ErrNoHeader) && path != "-" && info.Mode().IsRegular(), err
}

// describe finds the parameters that were swept: the first, or else the first two, to
// tell all sizes apart. The title names those that stay the same.
func describe(results []experiment.Result) (swept []string, title string, err error) {
	sizes := slices.DeleteFunc(slices.Clone(results), func(r experiment.Result) bool { return r.Measure != results[0].Measure })
	parameters := sizes[0].Parameters
	distinct := func(i, j int) int {
		values := map[[2]string]bool{}
		for _, r := range sizes {
			values[[2]string{r.Parameters[i].String(), r.Parameters[j].String()}] = true
		}
		return len(values)
	}
	title = "Pooled samples"
	for i, parameter := range parameters {
		if values := distinct(i, i); values == len(sizes) && swept == nil {
			swept = []string{parameter.Name}
		} else if values == 1 {
			title += fmt.Sprint(", ", parameter)
		}
	}
	if swept != nil || parameters == nil {
		return swept, title, nil
	}
	for j := range parameters {
		for i := range j {
			if distinct(i, j) < len(sizes) {
				continue
			}
			swept = []string{parameters[i].Name, parameters[j].Name}
			if sizes[1].Parameters[j].String() == parameters[j].String() { // the first sweep is the slower to change
				slices.Reverse(swept)
			}
			return swept, title, nil
		}
	}
	return nil, "", usage.Error("--plot draws two sweeps at most, and these rows vary in three parameters; plot some of the files alone")
}
