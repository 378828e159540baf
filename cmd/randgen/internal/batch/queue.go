package batch

import (
	"context"
	"io"
	"slices"
)

const (
	pieceBytes  = 1 << 18
	queuePieces = 32

	// QueueBytes bounds the output that a worker holds while it waits its turn.
	QueueBytes = pieceBytes * (queuePieces + 2)
)

// A queue carries one worker's output to the writer. A nil piece ends a chunk.
type queue struct {
	done   <-chan struct{}
	pieces chan []byte
	spent  chan []byte
	repaid chan struct{} // nil unless the queue is the only one; see lend
	err    error         // why the worker stopped; read it once pieces is closed
}

func newQueue(ctx context.Context, only bool) *queue {
	q := &queue{done: ctx.Done(), pieces: make(chan []byte, queuePieces), spent: make(chan []byte, queuePieces+2)}
	if only {
		q.repaid = make(chan struct{}, 1)
	}
	return q
}

// lend passes on more than a piece without a copy, and waits until it is written.
// Such output comes from a sample whose other cores carry on meanwhile.
func (q *queue) lend(p []byte) (int, error) {
	if q.send(p) {
		select {
		case <-q.repaid:
			return len(p), nil
		case <-q.done:
		}
	}
	return 0, context.Canceled
}

func (q *queue) Write(p []byte) (int, error) {
	if len(p) > pieceBytes && q.repaid != nil {
		return q.lend(p)
	}
	for part := range slices.Chunk(p, pieceBytes) {
		var piece []byte
		select {
		case piece = <-q.spent:
		default:
		}
		if !q.send(append(piece[:0], part...)) {
			return 0, context.Canceled
		}
	}
	return len(p), nil
}

func (q *queue) endChunk() { q.send(nil) }

func (q *queue) send(piece []byte) bool {
	select {
	case q.pieces <- piece:
		return true
	case <-q.done:
		return false
	}
}

func (q *queue) close(err error) {
	q.err = err
	close(q.pieces)
}

// drain writes a chunk from each queue in turn. The first to have none left
// marks the end of the run.
func drain(queues []*queue, out io.Writer) error {
	for turn := 0; ; {
		q := queues[turn]
		switch piece, open := <-q.pieces; {
		case !open:
			return q.err
		case piece == nil:
			turn = (turn + 1) % len(queues)
		default:
			if _, err := out.Write(piece); err != nil {
				return err
			}
			if len(piece) > pieceBytes {
				q.repaid <- struct{}{}
			} else {
				q.spent <- piece
			}
		}
	}
}
