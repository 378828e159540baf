package judge

import (
	"math"
	"time"
)

// A pace is what is known of the speed of a persistent program.
type pace struct {
	replied, timedOut bool          // ever
	startUp, lastUp   time.Duration // the first reply of a process: the slowest, and the latest
	busy              time.Duration // with the other replies
	replies           time.Duration // their number
}

// limit returns the time for a request. The first to a process gets more, for its
// start. A hasty one gets far less than the timeout: it is for where a hang is no
// news. None is reported unless its request has had the whole timeout.
func (p *pace) limit(timeout time.Duration, first, hasty bool) time.Duration {
	if timeout = min(timeout, math.MaxInt64/2); hasty { // with room to add to it
		timeout = min(timeout, max(50*p.busy/max(p.replies, 1), time.Second/10))
	}
	switch {
	case !first:
		return timeout
	case p.replied && hasty:
		return timeout + 2*p.lastUp
	case p.replied:
		return timeout + 4*p.startUp
	case p.timedOut:
		return timeout + time.Second/2
	}
	return max(timeout, 5*time.Second)
}

func (p *pace) record(took time.Duration, first, replied, timedOut bool) {
	p.replied, p.timedOut = p.replied || replied, p.timedOut || timedOut
	if replied && first {
		p.startUp, p.lastUp = max(p.startUp, took), took
	} else if replied {
		p.busy, p.replies = p.busy+took, p.replies+1
	}
}
