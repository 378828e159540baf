package judge

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/randgen-go/randgen/cmd/randgen/internal/process"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfatest"
)

// A pool holds the processes of a persistent program. It starts one when none is idle.
type pool struct {
	ctx     context.Context
	program process.Program

	checked     sync.Once
	unstartable error

	mutex sync.Mutex
	idle  []*worker // the longest idle first, so that retries go to different ones
	pace
	hung      []byte // a request of this search that has had the whole timeout, or nil
	comesGoes bool   // whether a fresh process has passed what another failed
}

// A worker is a process, with what it has been asked.
type worker struct {
	*process.Session
	lastID  int64
	history [][]byte
	bytes   int // in the history
}

const (
	// historyBytes bounds the requests that are remembered for a process.
	historyBytes = 32 << 20
	// variety is how many processes are kept for a failure that only some of them have.
	variety = 4
	// farewell is the time that a process gets to exit once its input has ended.
	farewell = time.Second
)

func (p *pool) start() (*worker, error) {
	s, err := p.program.Start()
	if err != nil {
		return nil, obstacle{err}
	}
	return &worker{Session: s}, nil
}

func (p *pool) take() (w *worker, err error) {
	p.mutex.Lock()
	if len(p.idle) > 0 {
		w = p.idle[0]
		p.idle = slices.Delete(p.idle, 0, 1)
	}
	if p.mutex.Unlock(); w == nil {
		return p.start()
	}
	return w, nil
}

func (p *pool) empty() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	var closing sync.WaitGroup
	for _, w := range p.idle {
		closing.Go(func() { w.Close(farewell) })
	}
	closing.Wait()
	p.idle, p.comesGoes = nil, false
}

// ask gives a request to any process.
func (p *pool) ask(fields []byte, verdict func(*reply) error) error {
	w, err := p.take()
	if err != nil {
		return err
	}
	p.mutex.Lock()
	hasty := p.hung != nil
	p.mutex.Unlock()
	alive, err := p.exchange(w, fields, hasty, verdict)
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if alive {
		p.idle = append(p.idle, w)
	} else if errors.Is(err, errHang) && !hasty {
		p.hung = fields
	}
	return err
}

// askAfresh gives a request to a new process, after some others whose replies do not matter.
func (p *pool) askAfresh(earlier [][]byte, fields []byte, verdict func(*reply) error) error {
	w, err := p.start()
	if err != nil {
		return err
	}
	for _, fields := range earlier {
		if alive, err := p.exchange(w, fields, false, func(*reply) error { return nil }); !alive {
			return err
		}
	}
	// A fresh process need only show that the hang does not come from earlier requests.
	p.mutex.Lock()
	hasty := bytes.Equal(fields, p.hung) && p.replied
	p.mutex.Unlock()
	alive, err := p.exchange(w, fields, hasty, verdict)
	f, failed := errors.AsType[*failure](err)
	p.mutex.Lock()
	// A failure may depend on the process, as on its seed for hashes. Retries then need some that have it.
	keep := alive && failed && p.comesGoes && len(p.idle) < variety && earlier == nil
	if p.comesGoes = p.comesGoes || err == nil; keep {
		p.idle = append(p.idle, w)
	}
	if p.mutex.Unlock(); alive && !keep {
		if rest := w.Close(farewell / 5); failed {
			f.log += rest
		}
	}
	return err
}

// exchange sends a request and has its reply judged. Without a reply, the process is gone.
func (p *pool) exchange(w *worker, fields []byte, hasty bool, verdict func(*reply) error) (alive bool, err error) {
	var got reply
	w.lastID++
	first, earlier, start := w.lastID == 1, w.history, time.Now()
	p.mutex.Lock()
	limit := p.limit(p.program.Timeout, first, hasty)
	p.mutex.Unlock()
	result := w.Ask(p.ctx, fmt.Appendf(nil, "{\"id\":%d,%s}\n", w.lastID, fields), limit, func(line []byte) int { return got.find(line, w.lastID) })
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
		if err := p.checkStart(2*took + time.Second/5); err != nil {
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
