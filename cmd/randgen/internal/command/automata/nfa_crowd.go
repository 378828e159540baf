package automata

import (
	"sync"
	"sync/atomic"
)

// A crowd is the workers that ask one cap for memory as they go. No plan can say how
// many subset constructions fit side by side, and --jobs must not decide what is refused.
type crowd struct {
	afford  func(bytes float64) error
	turn    sync.RWMutex
	working atomic.Int64
}

// share does work beside the others, and again alone if they left it no room.
func (c *crowd) share(work func(afford func(bytes float64) error) error) error {
	crowdedOut := false
	c.turn.RLock()
	c.working.Add(1)
	err := work(func(bytes float64) error {
		working := c.working.Load()
		err := c.afford(bytes * float64(working)) // all may be asking for the same room
		crowdedOut = err != nil && working > 1
		return err
	})
	c.working.Add(-1)
	c.turn.RUnlock()
	if !crowdedOut {
		return err
	}
	c.turn.Lock()
	defer c.turn.Unlock()
	return work(c.afford)
}
