package judge

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/randgen-go/randgen/cmd/randgen/internal/process"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfatest"
)

// exchange sends a request and has its reply judged. Without a reply, the process is gone.
func (p *pool) exchange(w *worker, fields []byte, hasty bool, verdict func(*reply) error) (alive bool, err error) {
	var got reply
	w.lastID++
	first, earlier, start := w.lastID == 1, w.history, time.Now()
	p.mutex.Lock()
	limit := p.limit(p.program.Timeout, first, hasty)
	p.mutex.Unlock()
	result := w.Ask(fmt.Appendf(nil, "{\"id\":%d,%s}\n", w.lastID, fields), limit, func(line []byte) int { return got.find(line, w.lastID) })
	took, alive := time.Since(start), result.State == nil
	p.mutex.Lock()
	p.record(took, first, alive, result.TimedOut)
	silent := !p.replied
	p.mutex.Unlock()
	for w.history, w.bytes = append(w.history, fields), w.bytes+len(fields); w.bytes > historyBytes; {
		w.history, w.bytes = w.history[1:], w.bytes-len(w.history[0])
	}
	switch {
	case p.ctx.Err() != nil:
		return alive, obstacle{context.Cause(p.ctx)}
	case alive:
		err = verdict(&got)
	default:
		err = p.noReply(result, silent, took)
	}
	if _, stopped := errors.AsType[obstacle](err); err == nil || stopped {
		return alive, err
	}
	return alive, &failure{err, result.Stderr, earlier}
}

// noReply names the failure of a process that is gone. The program is silent if it has never replied.
func (p *pool) noReply(result process.Result, silent bool, took time.Duration) error {
	err := howItEnded(p.program, result)
	switch {
	case silent && result.TimedOut:
		return fmt.Errorf("%w; it has not replied yet: a reply is one line with the request's id, and must be flushed", err)
	case silent && !result.Flooded:
		if err := p.checkStart(2*took + 2*time.Second); err != nil {
			return obstacle{err}
		}
	}
	if err == nil {
		return fmt.Errorf("the command ended with %w, and did not reply", dfatest.Symptom(result.State.String()))
	}
	return err
}

// checkStart returns an error if the program does not even wait for a request.
func (p *pool) checkStart(patience time.Duration) (err error) {
	p.checked.Do(func() {
		var w *worker
		if w, p.unstartable = p.start(); w == nil {
			return
		}
		defer w.Close(0)
		if result, quits := w.Quits(patience); quits {
			said := strings.Join(LastWords(&failure{log: result.Stderr}), " | ")
			p.unstartable = usage.Errorf("the command ends with %v before it is given a request; with --persistent it must read them from standard input%s",
				result.State, strings.TrimSuffix("; it said: "+said, "; it said: "))
		}
	})
	return p.unstartable
}
