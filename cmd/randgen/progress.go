package main

import (
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
)

// showProgress draws a bar on standard error once the run has taken a second, or
// a spinner if its progress cannot be measured. The result erases it.
func showProgress(run *batch.Run, measurable bool) (end func()) {
	const steps = 1000
	total := steps
	if !measurable {
		total = -1
	}
	bar := progressbar.NewOptions(total, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription("drawing"),
		progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionSetWidth(30))
	bar.StartWithoutRender()
	finished := make(chan struct{})
	var painter sync.WaitGroup
	painter.Go(func() {
		// A bar that cannot be drawn is no reason to stop the run.
		for wait, shown := time.Second, false; ; wait, shown = time.Second/5, true {
			select {
			case <-finished:
				if shown {
					_ = bar.Clear()
				}
				return
			case <-time.After(wait):
				_ = bar.Set(min(int(steps*run.Progress()), steps-1))
				_ = bar.RenderBlank()
			}
		}
	})
	return func() {
		close(finished)
		painter.Wait()
	}
}
