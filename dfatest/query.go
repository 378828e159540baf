package dfatest

import (
	"context"
	"iter"
	"slices"

	"github.com/randgen-go/randgen/nfa"
)

// A domain is a class of operands of requests: DFAs, NFAs or patterns. It changes
// none that it has returned.
type domain[A any] interface {
	// smallest lists up to limit of the smallest inputs with so many operands.
	smallest(operands, limit int) [][]*A
	// draw returns an input for a search that is done up to a share.
	draw(d dice, operands int, share float64) ([]*A, origin, error)
	// operandMoves define a local minimum.
	operandMoves() []move[[]*A]
	// detours are the moves that may help if any step follows them.
	detours() []move[[]*A]
	// intoClass returns what a move made of an operand, or a repair of it, or nil.
	intoClass(ctx context.Context, a, before *A) (*A, error)
	measureOperands([]*A) measure
	// give adds a copy of an operand to a request.
	give(r *Request, a *A)
}

// A query is a request as it is drawn and shrunk.
type query[A any] struct {
	operands []*A
	word     []int32
	length   int
}

// queries is the space of the queries for one operation.
type queries[A any] struct {
	*config
	op Operation
	domain[A]
}

// about returns a query on the operands, with a word or a length if it needs one.
func (s queries[A]) about(d dice, operands []*A) *query[A] {
	q := &query[A]{operands: operands}
	switch first := func() *nfa.Automaton { return s.request(q).Automata[0] }; {
	case s.op == OpAccepts:
		q.word = s.drawWord(d, first())
	case s.op.takesLength():
		q.length = s.drawLength(d, first(), s.op)
	}
	return q
}

func (s queries[A]) request(q *query[A]) Request {
	r := Request{Op: s.op, Length: q.length}
	for _, a := range q.operands {
		s.give(&r, a)
	}
	if s.op == OpAccepts {
		r.Word = r.Automata[0].Spell(append([]int32{}, q.word...))
	}
	return r
}

func (s queries[A]) describe(q *query[A]) (Failure, int) {
	r := s.request(q)
	size, _ := r.size()
	return Failure{Request: &r}, size
}

func (s queries[A]) moves() []move[*query[A]] {
	return slices.Concat(s.argumentMoves(), onOperands(s.operandMoves()))
}

// argumentMoves shorten the word or the length.
func (s queries[A]) argumentMoves() (moves []move[*query[A]]) {
	switch {
	case s.op == OpAccepts:
		for _, m := range (letterRows{}).moves() {
			moves = append(moves, func(q *query[A]) family[*query[A]] {
				return lifted(m(q.word), func(word []int32) *query[A] { return &query[A]{operands: q.operands, word: word} })
			})
		}
	case s.op.takesLength():
		moves = append(moves, func(q *query[A]) family[*query[A]] {
			return grid(waysToLower(int32(q.length)), 1, func(way, _ int) *query[A] {
				return &query[A]{operands: q.operands, length: int(lowered(int32(q.length), way))}
			})
		})
	}
	return moves
}

func onOperands[A any](moves []move[[]*A]) (onQueries []move[*query[A]]) {
	for _, m := range moves {
		onQueries = append(onQueries, func(q *query[A]) family[*query[A]] {
			return lifted(m(q.operands), func(operands []*A) *query[A] { return &query[A]{operands, q.word, q.length} })
		})
	}
	return onQueries
}

// lifted makes queries of the steps that apply.
func lifted[E, A any](f family[[]E], lift func([]E) *query[A]) family[*query[A]] {
	return family[*query[A]]{f.size, func(number int64) *query[A] {
		if part := f.step(number); part != nil {
			return lift(part)
		}
		return nil
	}}
}

// leaps take two steps. An automaton often shrinks only together with its word or
// length, or with a change that makes up for the state that it lost.
func (s queries[A]) leaps(_ context.Context, best *query[A], _ func() int) iter.Seq[iter.Seq2[int64, *query[A]]] {
	return slices.Values([]iter.Seq2[int64, *query[A]]{
		twoSteps(best, onOperands(s.operandMoves()), s.argumentMoves()),
		twoSteps(best, onOperands(s.detours()), onOperands(s.operandMoves())),
	})
}

func twoSteps[A any](q *query[A], first, second []move[*query[A]]) iter.Seq2[int64, *query[A]] {
	return func(yield func(int64, *query[A]) bool) {
		for between := range allSteps(q, first) {
			for end := range allSteps(between, second) {
				if !yield(0, end) {
					return
				}
			}
			if !yield(0, between) { // so that even a step with no second counts as work
				return
			}
		}
	}
}

func allSteps[A any](q *query[A], moves []move[*query[A]]) iter.Seq[*query[A]] {
	return func(yield func(*query[A]) bool) {
		for _, m := range moves {
			for _, next := range m(q).from(0) {
				if next != nil && !yield(next) {
					return
				}
			}
		}
	}
}

func (s queries[A]) admit(ctx context.Context, q, best *query[A]) (*query[A], error) {
	operands, err := admitEach(ctx, slices.Clone(q.operands), best.operands, s.intoClass)
	if operands == nil {
		return nil, err
	}
	q = &query[A]{operands, q.word, q.length}
	if s.op == OpWords && s.maxLength >= 0 { // a smaller automaton may accept far more words
		q.length = listable(ctx, s.request(q).Automata[0], q.length)
	}
	return q, nil
}

// measure puts the size of the operands first, and then that of the word or the length.
func (s queries[A]) measure(q *query[A]) measure {
	m := s.measureOperands(q.operands)
	return slices.Concat(m[:1], measure{int64(q.length + len(q.word))}, m[1:], letterRows{}.measure(q.word))
}

func (s queries[A]) cells(q *query[A]) int {
	if q == nil {
		return 0
	}
	// A proposal costs many times what a cell of a table does.
	return 64 + 16*len(s.measureOperands(q.operands))
}
