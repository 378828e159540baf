package process

import (
	"bufio"
	"context"
	"errors"
	"time"
)

// A Session is a program that stays, and answers a line with a line.
type Session struct {
	*child
	replies   *bufio.Reader
	maxOutput int
}

// Start starts a session, which must be closed.
func (p Program) Start() (*Session, error) {
	c, err := p.launch(p.Args[1:], nil)
	if err != nil {
		return nil, err
	}
	go func() { // a child that it leaves behind must not hold the reply up until the timeout
		<-c.exited
		time.AfterFunc(grace/4, c.end)
	}()
	return &Session{c, bufio.NewReaderSize(c.stdout, 64<<10), p.MaxOutput}, nil
}

// smallWrite is what a pipe takes at once on every system.
const smallWrite = 512

// Ask sends a line, and reads lines up to the reply. For each, findReply returns
// where the reply begins in it, or -1. All else goes to the log. If there is no
// reply the session is over, and the result has a State.
func (s *Session) Ask(ctx context.Context, line []byte, timeout time.Duration, findReply func(line []byte) int) (r Result) {
	s.log.take()
	// Ending the program is the one way to stop a read on every system.
	watchdog, unwatch := time.AfterFunc(timeout, s.end), context.AfterFunc(ctx, s.end)
	// A write fails only if the program is gone or has closed its input, and the read then tells.
	if len(line) <= smallWrite {
		_, _ = s.stdin.Write(line)
	} else { // the program may be blocked on what it has printed
		go func() { _, _ = s.stdin.Write(line) }()
	}
	r.Stdout, r.Flooded = s.readReply(findReply)
	if r.Stdout == nil && !r.Flooded {
		<-s.exited // its output has ended, and the watchdog sees to the rest
	}
	r.TimedOut = !watchdog.Stop() && !r.Flooded
	if cancelled := !unwatch(); r.Stdout == nil || r.TimedOut || cancelled {
		s.end()
		r.Stdout, r.State = nil, s.command.ProcessState
	}
	r.Stderr = s.log.take()
	return r
}

func (s *Session) readReply(findReply func([]byte) int) (reply []byte, flooded bool) {
	var line []byte
	for room := s.maxOutput; ; {
		part, err := s.replies.ReadSlice('\n')
		if room -= len(part); room < 0 {
			return nil, true
		}
		if line = append(line, part...); errors.Is(err, bufio.ErrBufferFull) {
			continue
		}
		if start := findReply(line); start >= 0 {
			_, _ = s.log.Write(line[:start])
			return line[start:], false
		}
		if _, _ = s.log.Write(line); err != nil {
			return nil, false
		}
		line = line[:0]
	}
}

// Quits reports how the program ends, if it does so unasked within a time.
func (s *Session) Quits(limit time.Duration) (r Result, quits bool) {
	if !s.exitsWithin(limit) {
		return r, false
	}
	s.end()
	return Result{State: s.command.ProcessState, Stderr: s.log.take()}, true
}

// Close ends the program's input, gives it a time to exit, and kills what is left.
// It returns the rest of the log.
func (s *Session) Close(limit time.Duration) string {
	_ = s.stdin.Close()
	s.exitsWithin(limit)
	s.end()
	return s.log.take()
}
