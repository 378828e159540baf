// Package progress shows a person that a long command is at work.
package progress

import (
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// Show draws a bar on standard error after a second, if that is a terminal. done
// returns the share of the work that is done; if it is nil, a spinner is drawn.
// The result erases it.
func Show(description string, done func() float64) (end func()) {
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return func() {}
	}
	const steps = 1000
	total := steps
	if done == nil {
		total, done = -1, func() float64 { return 0 }
	}
	bar := progressbar.NewOptions(total, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription(description),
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
				_ = bar.Set(min(int(steps*done()), steps-1))
				_ = bar.RenderBlank()
			}
		}
	})
	return func() {
		close(finished)
		painter.Wait()
	}
}
