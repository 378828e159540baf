// Package interrupt ends the process cleanly on a signal.
package interrupt

import (
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/randgen-go/randgen/cmd/randgen/internal/outfile"
)

// Handle makes an interrupt remove the unfinished files and end the
// process at once, without waiting for a sort or a blocked write.
func Handle() {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe then shows as a failed write
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	go func() {
		received := <-signals
		outfile.Abandon()
		// Die of the signal itself, which is how a shell knows to stop its loop.
		signal.Reset(received)
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(received) == nil {
			time.Sleep(time.Second / 10)
		}
		os.Exit(130)
	}()
}
