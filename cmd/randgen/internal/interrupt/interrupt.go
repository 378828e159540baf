// Package interrupt ends the process cleanly on a signal.
package interrupt

import (
	"os"
	"os/signal"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
)

// A cleanup undoes what must not outlive the process.
type cleanup struct{ run func() }

var (
	// gate is locked for good by a signal, so that nothing more is begun.
	gate sync.RWMutex

	pending struct {
		sync.Mutex
		cleanups []*cleanup
	}
)

// Guard calls begin, which starts a process or makes a file. If that succeeds,
// an interrupt calls undo until release is called. No interrupt falls between,
// and the latest is undone first.
func Guard(begin func() error, undo func()) (release func(), err error) {
	c := &cleanup{undo}
	err = Shield(func() error {
		if err := begin(); err != nil {
			return err
		}
		pending.Lock()
		defer pending.Unlock()
		pending.cleanups = append(pending.cleanups, c)
		return nil
	})
	return c.release, err
}

func (c *cleanup) release() {
	gate.RLock()
	defer gate.RUnlock()
	pending.Lock()
	defer pending.Unlock()
	pending.cleanups = slices.DeleteFunc(pending.cleanups, func(other *cleanup) bool { return other == c })
}

// lastWords is what [First] has set.
var lastWords atomic.Pointer[func()]

// First makes an interrupt call save before all else, until release is called. It
// may still start processes and write files, but gets only a few seconds.
func First(save func()) (release func()) {
	lastWords.Store(&save)
	return func() { lastWords.Store(nil) }
}

func sayLastWords() {
	save, done := lastWords.Load(), make(chan struct{})
	if save == nil {
		return
	}
	go func() {
		defer close(done)
		(*save)()
	}()
	select {
	case <-done:
	case <-time.After(5 * time.Second):
	}
}

// Shield calls step, and makes an interrupt wait for its end. After an interrupt
// it never returns. Calls must not be nested.
func Shield(step func() error) error {
	gate.RLock()
	defer gate.RUnlock()
	return step()
}

// Handle makes an interrupt run the cleanups and end the process at once, without
// waiting for a sort or a blocked write.
func Handle() {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe then shows as a failed write
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGQUIT, syscall.SIGABRT)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	go func() {
		received := <-signals
		sayLastWords()
		gate.Lock()
		for _, c := range slices.Backward(pending.cleanups) {
			c.run()
		}
		// Die of the signal itself, which is how a shell knows to stop its loop.
		signal.Reset(received)
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(received) == nil {
			time.Sleep(time.Second / 10)
		}
		os.Exit(130)
	}()
}
