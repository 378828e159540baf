package judge

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/randgen-go/randgen/cmd/randgen/internal/process"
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
	s, err := p.program.Start(p.ctx)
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
