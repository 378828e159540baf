package process

import (
	"context"
	"time"
)

// tick is the step in which a program's time is counted. Reading the clock would
// also count the time for which we were stopped, as by Ctrl-Z, and so make a hang of
// an answer that is waiting in its pipe.
const tick = 20 * time.Millisecond

// withTimeout is [context.WithTimeout] for a time that is counted in ticks.
func withTimeout(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		defer cancel()
		for left := timeout; left > 0; left -= tick {
			select {
			case <-ctx.Done():
				return
			case <-time.After(min(left, tick)):
			}
		}
	}()
	return ctx, cancel
}
