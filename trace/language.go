package trace

import (
	"context"
	"fmt"
	"math"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
)

// A language is the set of words that qualify.
//
// Its tables have a node for each state q at q+1, and node 0 for the words that
// have met a missing transition.
type language struct {
	a                 *dfa.Automaton
	shortest, longest int
	filtered, wanted  bool
}

const (
	maxLength = 1 << 24
	maxSteps  = 1 << 33 // of one pass over all lengths, states and letters
)

func (l language) validate() error {
	if err := l.a.Validate(); err != nil {
		return err
	}
	switch {
	case l.a.Kind != dfa.Acceptor:
		return fmt.Errorf("%w: traces need a dfa, not a %v machine", randgen.ErrInvalid, l.a.Kind)
	case l.shortest < 0 || l.longest < l.shortest:
		return fmt.Errorf("%w: the lengths %d..%d are negative or an empty range", randgen.ErrInvalid, l.shortest, l.longest)
	case l.longest > maxLength:
		return fmt.Errorf("%w: a trace has at most %d letters", randgen.ErrTooLarge, maxLength)
	case l.filtered && int64(l.longest)*int64(len(l.a.Transitions)) > maxSteps:
		return fmt.Errorf("%w: to keep one verdict, the length times the transitions must be at most 2^33", randgen.ErrTooLarge)
	}
	return nil
}

// describe completes a sentence about the automaton and a quantity of words.
func (l language) describe(quantity string) string {
	verb, lengths := "has", fmt.Sprint(l.shortest)
	if l.filtered {
		verb = map[bool]string{true: "accepts", false: "rejects"}[l.wanted]
	}
	if l.longest > l.shortest {
		lengths += fmt.Sprint("..", l.longest)
	}
	return fmt.Sprintf("%s %s words of length %s", verb, quantity, lengths)
}

func (l language) successor(node, letter int) int { return l.a.Step(node-1, letter) + 1 }

// endsWell reports whether a word that ends in the node has the wanted verdict.
func (l language) endsWell(node int) bool { return (node > 0 && l.a.Accepting[node-1]) == l.wanted }

// saturatingAdd adds counts that stop at 2^63-1.
func saturatingAdd(x, y int64) int64 { return int64(min(uint64(x)+uint64(y), math.MaxInt64)) }

// survey returns how many words qualify, up to 2^63-1, and about what share of
// all words with a length in the range they are.
func (l language) survey(ctx context.Context) (words int64, share float64, err error) {
	if !l.filtered {
		return l.countAll(), 1, nil
	}
	type tally struct {
		words int64
		share float64
	}
	letters := float64(l.a.Letters)
	tallies, longer := make([]tally, l.a.States+1), make([]tally, l.a.States+1)
	for node := range tallies {
		if l.endsWell(node) {
			tallies[node] = tally{1, 1}
		}
	}
	all := 0.0 // like share, in units of the words of the current length
	for length := 0; ; length++ {
		if from := tallies[l.a.Initial+1]; length >= l.shortest {
			words, share, all = saturatingAdd(words, from.words), share/letters+from.share, all/letters+1
		}
		if err := ctx.Err(); err != nil || length == l.longest {
			return words, share / all, err
		}
		for node := range longer {
			var sum tally
			for letter := range l.a.Letters {
				next := tallies[l.successor(node, letter)]
				sum = tally{saturatingAdd(sum.words, next.words), sum.share + next.share}
			}
			longer[node] = tally{sum.words, sum.share / letters}
		}
		tallies, longer = longer, tallies
	}
}

// countAll returns the number of words with a length in the range, up to 2^63-1.
func (l language) countAll() (words int64) {
	letters := int64(l.a.Letters)
	for length, power := 0, int64(1); length <= l.longest && words < math.MaxInt64; length++ {
		if length >= l.shortest {
			words = saturatingAdd(words, power)
		}
		if power > math.MaxInt64/letters && length < l.longest {
			return math.MaxInt64
		}
		power *= letters
	}
	return words
}
