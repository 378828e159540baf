package process

import (
	"io"
	"os"
	"os/exec"
	"slices"
	"sync"
)

// keptStderr is how many of the last bytes of standard error are kept.
const keptStderr = 4 << 10

// streams feeds a process and collects what it prints. It makes its own pipes, since
// with those of os/exec the wait for a process is also a wait for all its children.
type streams struct {
	ours, theirs     []*os.File
	stdout, stderr   []byte // for after abandon
	flooded, drained chan struct{}
}

func connect(command *exec.Cmd, input []byte, maxOutput int) (*streams, error) {
	s := &streams{flooded: make(chan struct{}), drained: make(chan struct{})}
	for stream := range 3 {
		ours, theirs, err := os.Pipe()
		if err != nil {
			closeAll(slices.Concat(s.ours, s.theirs))
			return nil, err
		}
		if stream == 0 {
			ours, theirs = theirs, ours
		}
		s.ours, s.theirs = append(s.ours, ours), append(s.theirs, theirs)
	}
	command.Stdin, command.Stdout, command.Stderr = s.theirs[0], s.theirs[1], s.theirs[2]
	// A pipe fails only once an end is closed, and a program need not read its input.
	var copying sync.WaitGroup
	copying.Go(func() {
		_, _ = s.ours[0].Write(input)
		closeAll(s.ours[:1])
	})
	copying.Go(func() { s.readStdout(maxOutput) })
	copying.Go(func() { _, _ = io.Copy((*tail)(&s.stderr), s.ours[2]) })
	go func() {
		copying.Wait()
		close(s.drained)
	}()
	return s, nil
}

func (s *streams) readStdout(limit int) {
	if limit == 0 {
		_, _ = io.Copy(io.Discard, s.ours[1])
	} else if s.stdout, _ = io.ReadAll(io.LimitReader(s.ours[1], int64(limit)+1)); len(s.stdout) > limit {
		close(s.flooded)
	}
}

// A tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(data []byte) (int, error) {
	*t = append(*t, data[max(len(data)-keptStderr, 0):]...)
	*t = slices.Delete(*t, 0, max(len(*t)-keptStderr, 0))
	return len(data), nil
}

// closeChildEnds is for after the start, when the process has its own copies.
func (s *streams) closeChildEnds() { closeAll(s.theirs) }

// abandon ends the copying, whoever still holds a pipe.
func (s *streams) abandon() {
	closeAll(s.ours)
	<-s.drained
}

func closeAll(files []*os.File) {
	for _, file := range files {
		_ = file.Close()
	}
}
