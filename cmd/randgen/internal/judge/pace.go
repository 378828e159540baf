package judge

import "time"

// A pace is what is known of the speed of a persistent program.
type pace struct {
	replied  bool          // whether it has ever replied
	startUp  time.Duration // the slowest first reply of a process
	slowest  time.Duration // of the other replies
	timedOut bool
}

// limit returns the time for a request. The first to a process gets more, for its
// start. A hasty one is for an operation that is known to hang, and gets far less
// than the timeout, since a failure is reported only after a full one.
func (p *pace) limit(timeout time.Duration, first, hasty bool) time.Duration {
	if hasty {
		timeout = min(timeout, max(20*p.slowest, time.Second/10))
	}
	switch {
	case !first:
		return timeout
	case p.replied && hasty:
		return timeout + 2*p.startUp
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
		p.startUp = max(p.startUp, took)
	} else if replied {
		p.slowest = max(p.slowest, took)
	}
}
