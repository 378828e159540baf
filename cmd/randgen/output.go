package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"time"

	"golang.org/x/term"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/outfile"
	"github.com/randgen-go/randgen/internal/emit"
)

// errReaderGone ends the command quietly: | head has seen all it wants.
var errReaderGone = errors.New("standard output was closed")

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// write sends the run to where the flags say, and reports on it.
func (s *sampling) write(p plan, run *batch.Run) error {
	start := time.Now()
	toFile := func(file *os.File) error { return s.writeFile(p, run, file) }
	var err error
	switch {
	case s.dir.given:
		err = s.writeDir(p, run)
	case s.output.given && s.output.value != "-":
		err = outfile.Write(s.output.value, toFile)
	default:
		err = toStdout(toFile)
	}
	if err != nil || !s.stats {
		return err
	}
	return writeStats(p, run, time.Since(start))
}

func toStdout(write func(*os.File) error) error {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	err := write(os.Stdout)
	if errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)) {
		return errReaderGone
	}
	return err
}

func (s *sampling) writeFile(p plan, run *batch.Run, file *os.File) error {
	onTerminal := isTerminal(file)
	if onTerminal && s.format.binary {
		return usagef("%s output is binary, and is not written to a terminal; use -o FILE or a pipe", s.format.name)
	}
	defer s.announce(p, run, !onTerminal)()
	if p.header != nil {
		if err := emit.To(file, func(w *emit.Writer) { p.header(w, s.count.value) }); err != nil {
			return err
		}
	}
	return run.Write(s.command.Context(), file)
}

// writeDir names each file by its seed and index, so that runs can share a directory.
func (s *sampling) writeDir(p plan, run *batch.Run) error {
	if err := os.MkdirAll(s.dir.value, 0o777); err != nil {
		return err
	}
	extension := ""
	if len(s.format.extensions) > 0 {
		extension = s.format.extensions[0]
	}
	run.NewDrawer = func() (batch.Drawer, error) {
		drawer, err := p.newDrawer()
		draw := drawer.Draw
		drawer.Draw = func(ctx context.Context, sample *batch.Sample) error {
			name := fmt.Sprintf("%d-%06d%s", run.Seed, sample.Index, extension)
			return outfile.Write(filepath.Join(s.dir.value, name), func(file *os.File) error {
				defer func(shared *emit.Writer) { sample.Out = shared }(sample.Out)
				if sample.Out = emit.NewWriter(file); p.header != nil {
					p.header(sample.Out, 1)
				}
				if err := draw(ctx, sample); err != nil {
					return err
				}
				return sample.Out.Flush()
			})
		}
		return drawer, err
	}
	defer s.announce(p, run, true)()
	return run.Write(s.command.Context(), io.Discard)
}

// announce prints a seed that the user did not choose, and starts a progress bar
// if it would not run into the output. It returns the function that ends the bar.
func (s *sampling) announce(p plan, run *batch.Run, roomForBar bool) (end func()) {
	if !s.seed.given {
		fmt.Fprintln(os.Stderr, "seed:", run.Seed)
	}
	if !roomForBar || !isTerminal(os.Stderr) {
		return func() {}
	}
	return showProgress(run, p.streams || run.Count > 1)
}

func writeStats(p plan, run *batch.Run, elapsed time.Duration) error {
	stats := struct {
		Seed    uint64   `json:"seed"`
		Samples uint64   `json:"samples"`
		Bits    int64    `json:"bits"`
		Rounds  int64    `json:"rounds"`
		Seconds float64  `json:"seconds"`
		Entropy *float64 `json:"entropy_bits,omitempty"`
	}{run.Seed, run.Count, run.Bits(), run.Rounds(), elapsed.Seconds(), nil}
	if p.entropy != nil {
		bits, err := p.entropy()
		if err != nil {
			return err
		}
		stats.Entropy = new(bits * float64(run.Count))
	}
	return json.NewEncoder(os.Stderr).Encode(stats)
}
