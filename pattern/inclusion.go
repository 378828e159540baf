package pattern

import "github.com/randgen-go/randgen/dfa"

// An inclusion says which states of a DFA accept all the words of which others.
type inclusion struct {
	states  int32
	exceeds []bool // by pair: whether the first accepts a word that the second does not
}

// newInclusion takes a DFA without dead states. It returns nil if the pairs of states
// have more transitions than a DFA may.
func newInclusion(a *dfa.Automaton, b *budget) *inclusion {
	pairs := int64(a.States) * int64(a.States)
	if pairs*int64(a.Letters) > maxCells {
		return nil
	}
	b.steps, b.bytes = b.steps+pairs*int64(a.Letters), b.bytes+9*pairs
	in := &inclusion{int32(a.States), make([]bool, pairs)}
	var found []int32
	exceed := func(p, q int32) {
		if pair := p*in.states + q; !in.exceeds[pair] {
			in.exceeds[pair], found = true, append(found, pair)
		}
	}
	sources := make([][]int32, len(a.Transitions)) // by target and column
	for p := range in.states {
		for column, target := range row(a, p) {
			if target != dfa.None {
				cell := int(target)*a.Letters + column
				sources[cell] = append(sources[cell], p)
			}
		}
		for q := range in.states {
			if exceedsAtOnce(a, p, q) {
				exceed(p, q)
			}
		}
	}
	for len(found) > 0 {
		pair := int(found[len(found)-1])
		found = found[:len(found)-1]
		for column := range a.Letters {
			for _, p := range sources[pair/a.States*a.Letters+column] {
				for _, q := range sources[pair%a.States*a.Letters+column] {
					exceed(p, q)
				}
			}
		}
	}
	return in
}

// exceedsAtOnce reports whether p accepts, or has a transition, where q does not.
func exceedsAtOnce(a *dfa.Automaton, p, q int32) bool {
	for column, target := range row(a, p) {
		if target != dfa.None && row(a, q)[column] == dfa.None {
			return true
		}
	}
	return a.Accepting[p] && !a.Accepting[q]
}

// within reports whether q accepts every word that p does.
func (in *inclusion) within(p, q int32) bool { return !in.exceeds[p*in.states+q] }
