package sampling

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/progress"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// write sends the run to where the flags say, and reports on it.
func (f *Flags) write(p Plan, run *batch.Run) (err error) {
	start := time.Now()
	if f.Out.Dir.Given {
		err = f.writeDir(p, run)
	} else {
		err = f.Out.Write(func(file *os.File) error { return f.writeFile(p, run, file) })
	}
	if err != nil || !f.stats {
		return err
	}
	return writeStats(p, run, time.Since(start))
}

func (f *Flags) writeFile(p Plan, run *batch.Run, file *os.File) error {
	if p.Summary != nil {
		end := f.announce(p, run, true)
		err := run.Write(f.Command.Context(), io.Discard)
		if end(); err != nil {
			return err
		}
		return p.Summary(file, f.listedAll(p))
	}
	defer f.announce(p, run, !output.IsTerminal(file))()
	if p.Header != nil {
		if err := emit.To(file, func(w *emit.Writer) { p.Header(w, int64(run.Count)) }); err != nil {
			return err
		}
	}
	return run.Write(f.Command.Context(), file)
}

// writeDir names each file by its seed and index, so that runs can share a directory.
func (f *Flags) writeDir(p Plan, run *batch.Run) error {
	if err := f.Out.MakeDir(); err != nil {
		return err
	}
	series := fmt.Sprint(run.Seed, "-")
	if f.Lists() {
		series = ""
	}
	run.NewDrawer = func() (batch.Drawer, error) {
		drawer, err := p.NewDrawer()
		draw := drawer.Draw
		drawer.Draw = func(ctx context.Context, sample *batch.Sample) error {
			return f.Out.WriteInDir(fmt.Sprintf("%s%06s", series, sample.Number()), func(file *os.File) error {
				defer func(shared *emit.Writer) { sample.Out = shared }(sample.Out)
				if sample.Out = emit.NewWriter(file); p.Header != nil {
					p.Header(sample.Out, 1)
				}
				if err := draw(ctx, sample); err != nil {
					return err
				}
				return sample.Out.Flush()
			})
		}
		return drawer, err
	}
	defer f.announce(p, run, true)()
	return run.Write(f.Command.Context(), io.Discard)
}

// announce prints a seed that the user did not choose, and starts a progress bar
// if it would not run into the output. It returns the function that ends the bar.
func (f *Flags) announce(p Plan, run *batch.Run, roomForBar bool) (end func()) {
	doing := "drawing"
	if f.Lists() {
		doing = "listing"
	} else {
		f.seed.Announce()
	}
	switch {
	case !roomForBar:
		return func() {}
	case (p.Streams || run.Count > 1) && !p.endless:
		return progress.Show(doing, run.Progress)
	}
	return progress.Show(doing, nil)
}

func writeStats(p Plan, run *batch.Run, elapsed time.Duration) error {
	stats := struct {
		Seed    uint64   `json:"seed"`
		Samples uint64   `json:"samples"`
		Bits    int64    `json:"bits"`
		Rounds  int64    `json:"rounds"`
		Seconds float64  `json:"seconds"`
		Entropy *float64 `json:"entropy_bits,omitempty"`
	}{run.Seed, run.Samples(), run.Bits(), run.Rounds(), elapsed.Seconds(), nil}
	if p.Entropy != nil && p.List == nil {
		bits, err := p.Entropy()
		if err != nil {
			return err
		}
		stats.Entropy = new(bits * float64(run.Count))
	}
	return json.NewEncoder(os.Stderr).Encode(stats)
}
