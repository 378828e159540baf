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
	err    error // why the worker stopped; read it once pieces is closed
}

func newQueue(ctx context.Context) *queue {
	return &queue{done: ctx.Done(), pieces: make(chan []byte, queuePieces), spent: make(chan []byte, queuePieces+2)}
}

func (q *queue) Write(p []byte) (int, error) {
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
			q.spent <- piece
		}
	}
}
