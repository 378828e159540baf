package dfa

import (
	"context"
	"math/big"

	"github.com/randgen-go/randgen/internal/method/rank"
)

// isUniform reports whether the class's law gives each of its automata the same
// probability.
func (c *class) isUniform() bool {
	return c.acceptProb == 0 || c.acceptProb == 0.5 || c.acceptProb == 1
}

// A numbering is a class with the order of its transition structures.
type numbering struct {
	class
	order rank.GrowthOrder
}

func newNumbering(c class) numbering {
	h := &c.header
	if c.acceptProb == 0 || c.acceptProb == 1 {
		c.countFixed, c.acceptCount = true, int(c.acceptProb)*h.States
	}
	mealy := 0
	if h.Kind == MealyMachine {
		mealy = h.OutputCount
	}
	return numbering{c, rank.Structures(h.States, h.Letters, c.partial, mealy).Order()}
}

// A ranker converts between automata and ranks, for one goroutine. A rank is
// that of the structure times labellings, plus that of the labels.
type ranker struct {
	*numbering
	structures        rank.Ranker
	labellings, count *big.Int
	base              *big.Int // of the labels, read as a number

	subsets       rank.Subsets
	labels, digit big.Int
}

func (n *numbering) newRanker(ctx context.Context) (*ranker, error) {
	structures, err := n.order.Ranker(ctx)
	if err != nil {
		return nil, err
	}
	r := &ranker{numbering: n, structures: structures, labellings: big.NewInt(1), base: big.NewInt(2)}
	if n.header.Kind != Acceptor {
		r.base.SetInt64(int64(n.header.OutputCount))
	}
	if accepting, outputs := n.header.labelLengths(); n.countFixed {
		r.labellings.Binomial(int64(accepting), int64(n.acceptCount))
	} else if n.order.Outputs == 0 {
		r.labellings.Exp(r.base, big.NewInt(int64(accepting+outputs)), nil)
	}
	r.count = new(big.Int).Mul(structures.Len(), r.labellings)
	return r, nil
}

// unrank fills the tables of a, and overwrites place.
func (r *ranker) unrank(ctx context.Context, place *big.Int, a *Automaton) error {
	place.QuoRem(place, r.labellings, &r.labels)
	transitions, err := r.structures.Unrank(ctx, place)
	if err != nil {
		return err
	}
	copy(a.Transitions, transitions)
	labels := r.labels.Add(&r.labels, place) // one of the two is 0
	if r.countFixed {
		r.subsets.Unrank(a.Accepting, r.acceptCount, r.labellings, labels)
		return nil
	}
	for state := range a.Accepting {
		a.Accepting[state] = labels.Bit(a.States-1-state) == 1
	}
	for i := len(a.Outputs) - 1; i >= 0; i-- {
		if a.Kind == MealyMachine && a.Transitions[i] == None {
			a.Outputs[i] = None
		} else {
			labels.QuoRem(labels, r.base, &r.digit)
			a.Outputs[i] = int32(r.digit.Int64())
		}
	}
	return nil
}

// rank returns the rank of a valid automaton with the header of the class.
func (r *ranker) rank(ctx context.Context, a *Automaton) (*big.Int, error) {
	place, err := r.structures.Rank(ctx, a.Transitions)
	if err != nil {
		return nil, err
	}
	labels, accepting := new(big.Int), 0
	for state, flag := range a.Accepting {
		if flag {
			labels.SetBit(labels, a.States-1-state, 1)
			accepting++
		}
	}
	for _, output := range a.Outputs {
		if output != None {
			labels.Mul(labels, r.base).Add(labels, r.digit.SetInt64(int64(output)))
		}
	}
	if r.countFixed {
		if accepting != r.acceptCount {
			return nil, rank.ErrNotListed
		}
		labels = r.subsets.Rank(a.Accepting, accepting, r.labellings)
	}
	return place.Mul(place, r.labellings).Add(place, labels), nil
}
