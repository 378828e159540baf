package regex

import (
	"container/heap"
	"errors"
	"fmt"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/format/model"
)

// A problem is an automaton with one expression for each pair of linked states.
type problem struct {
	*algebra
	size  int // in states
	links []link
	// tierDepth is the depth of groups at which a state begins to wait. See rank.
	tierDepth int
}

type link struct {
	from, to int32
	letters  *expr
}

func newProblem(g graph, h *model.Header, b *budget) problem {
	p := problem{algebra: newAlgebra(b), size: g.states, tierDepth: maxDepth + 1}
	var letters []*expr
	for i := 0; i < len(g.edges) && !b.stopped(); i++ {
		e, letter := g.edges[i], p.empty
		if e.letter != model.Epsilon {
			letter = p.letter(h.Letter(int(e.letter)))
		}
		if letters = append(letters, letter); i+1 == len(g.edges) || g.edges[i+1].from != e.from || g.edges[i+1].to != e.to {
			p.links, letters = append(p.links, link{e.from, e.to, p.union(letters...)}), letters[:0]
		}
	}
	return p
}

const (
	// mostSearched is the most states for which several orders are tried.
	mostSearched = 8
	// maxDepth limits groups. Each takes up to four of the 1,000 levels of Go's trees.
	maxDepth = 240
)

var errTooDeep = fmt.Errorf("%w: the pattern nests deeper than Go's regexp allows; json holds any automaton", randgen.ErrTooLarge)

// solve returns the expression, or nil for the empty language. For a small automaton
// it settles the order state by state, trying each one next and the rest by rank.
func (p problem) solve() (*expr, error) {
	best, order, err := p.eliminate(nil, p.Progress)
	if errors.Is(err, errTooDeep) {
		p.tierDepth = maxDepth / 4
		best, order, err = p.eliminate(nil, p.Progress)
	}
	if err != nil || len(order) > mostSearched {
		return best, err
	}
	for settled := range order {
		for _, next := range slices.Clone(order[settled+1:]) {
			e, tried, err := p.eliminate(append(order[:settled:settled], next), nil)
			if p.err != nil {
				return nil, p.err
			}
			if err == nil && e.length < best.length {
				best, order = e, tried
			}
		}
	}
	return best, nil
}

// eliminate removes the given states, and then the others by rank. It returns their order.
func (p problem) eliminate(first []int32, progress func(float64)) (e *expr, order []int32, err error) {
	x := p.start()
	// Simplifying and counts can shorten the arrows, but seldom by as much.
	allowance := 4*min(int64(p.MaxLength), maxUseful) + 1000
	initial, limit := x.length, x.length+allowance
	for x.queue.Len() > 0 && !p.stopped() {
		next := x.queue.numbers[0]
		if len(order) < len(first) {
			next = first[len(order)]
		}
		before := x.length
		if err := x.remove(next, limit); err != nil {
			return nil, nil, err
		}
		// The cheap states go first, so each of the others will add about as much or more.
		if x.length > initial+allowance/16 && (x.length-before)*int64(x.queue.Len()) > 2*allowance && p.tierDepth > maxDepth {
			return nil, nil, p.tooLong()
		}
		order = append(order, next)
		if progress != nil {
			progress(float64(len(order)) / float64(p.size-firstState))
		}
	}
	if p.err == nil && x.states[source].out[sink] != nil {
		e = x.union(x.states[source].out[sink].parts...)
	}
	return e, order, p.err
}

// maxUseful is more bytes than Go's regexp takes of any pattern that is written here.
const maxUseful = 1 << 25

func (p problem) start() *elimination {
	const stateBytes = 600
	x := &elimination{problem: p}
	if p.keep(stateBytes * float64(p.size)); p.stopped() {
		return x
	}
	x.states = make([]state, p.size)
	for i := range x.states {
		x.states[i].in, x.states[i].out = map[int32]*arrow{}, map[int32]*arrow{}
	}
	for i := 0; i < len(p.links) && !p.stopped(); i++ {
		x.add(p.links[i].from, p.links[i].to, p.links[i].letters)
	}
	x.queue.states = x.states
	for number := firstState; number < p.size; number++ {
		s := &x.states[number]
		s.rank, s.place, x.queue.numbers = s.newRank(p.tierDepth), len(x.queue.numbers), append(x.queue.numbers, int32(number))
	}
	heap.Init(&x.queue)
	return x
}
