package nfa

import (
	"context"
	"slices"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/method/subsets"
)

// Equivalent reports whether a and b accept the same words. If not, it returns a
// shortest word that only one of them accepts.
//
// It visits sets of states only as far as the answer needs, which is often a tiny
// part of the subset construction. If they pass [MaxStates] it returns [ErrStates].
func (a *Automaton) Equivalent(ctx context.Context, b *Automaton, limits ...Limit) (equivalent bool, counterexample dfa.Word, err error) {
	return compare(ctx, a, b, limits, false)
}

// IncludedIn reports whether b accepts every word that a accepts. If not, it
// returns a shortest word that only a accepts. It works as [Automaton.Equivalent].
func (a *Automaton) IncludedIn(ctx context.Context, b *Automaton, limits ...Limit) (included bool, counterexample dfa.Word, err error) {
	return compare(ctx, a, b, limits, true)
}

func compare(ctx context.Context, a, b *Automaton, limits []Limit, inclusion bool) (bool, dfa.Word, error) {
	left, right, work, err := beginPair(ctx, a, b, limits)
	if err != nil {
		return false, nil, err
	}
	q, err := newQuestion(left, right, work, inclusion)
	if err != nil {
		return false, nil, err
	}
	word, err := race(newCongruenceSearch(q), newPairSearch(q), work)
	return err == nil && word == nil, left.Spell(word), err
}

// A question asks whether two sets of states of one automaton accept the same
// words. Inclusion is such a question: x lies in y if x and y together equal y.
type question struct {
	left, right *stepper // of the same automaton
	x, y        subsets.Set
	budget      *budget
}

func newQuestion(left, right index, b *budget, inclusion bool) (*question, error) {
	first := left.trim()
	both, err := union(first, right.trim())
	if err != nil {
		return nil, err
	}
	x, y := both.Initial[:len(first.Initial)], both.Initial[len(first.Initial):]
	if inclusion {
		x = both.Initial
	}
	joint := indexOf(both)
	q := &question{left: newStepper(joint, b), right: newStepper(joint, b), budget: b}
	q.x, q.y = q.left.start(x), q.right.start(y)
	return q, nil
}

// A search answers a question, in the order of the lengths of words.
type search interface {
	// advance does a little work. Once it is done, the counterexample is a shortest
	// one, or nil if there is none.
	advance() (done bool, counterexample []int32, err error)
}

// race takes turns between two searches, so that it costs a small multiple of the
// better one. The first may need exponentially fewer sets than the second, but
// where it does not, its time is quadratic in them.
func race(clever, plain search, b *budget) ([]int32, error) {
	const (
		headStart = 1 << 14
		lastTurn  = 1 << 28 // for the first, once the second has met a limit
	)
	var refusal error
	for lead := int64(headStart); refusal == nil || lead > 0; {
		before := b.steps
		if lead > 0 {
			if done, word, err := clever.advance(); done || err != nil {
				return word, err
			}
			lead -= b.steps - before
			continue
		}
		done, word, err := plain.advance()
		if done {
			return word, nil
		}
		if lead += b.steps - before; err != nil {
			plain, refusal, lead = nil, err, lastTurn
		}
		if err != nil && b.ctx.Err() != nil {
			break
		}
	}
	return nil, refusal
}

// A trail remembers the word that led to each pair of sets in a search.
type trail []crumb

// A crumb extends the word of an earlier one by a letter.
type crumb struct{ earlier, letter int32 }

// emptyWord is the crumb of the first pair.
func emptyWord() crumb { return crumb{earlier: -1} }

func (t trail) word(last crumb) []int32 {
	word := []int32{}
	for ; last.earlier >= 0; last = t[last.earlier] {
		word = append(word, last.letter)
	}
	slices.Reverse(word)
	return word
}
