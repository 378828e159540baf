package trace

import (
	"context"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/base/lengths"
	"github.com/randgen-go/randgen/internal/language/paths"
)

// quickSurvey is the number of steps up to which a survey takes no time to speak of.
const quickSurvey = 1 << 25

// foresee returns the error that a long survey would end in, where bounds on the
// shares of the words make it certain: there is no word, or the words are rare and
// their table is too large. It never changes which requests are served, nor how.
func (r request) foresee(ctx context.Context) error {
	useful, err := r.useful(ctx)
	if err != nil {
		return err
	}
	var (
		words, all float64 // as in survey; words is a bound from above
		possible   bool
		// The last lengths that surely have a word, surely have rare ones, and may have common ones.
		last, lastRare, lastCommon = lengths.None, lengths.None, lengths.None
	)
	const rare = commonShare * (1 - 1e-6) // also after rounding
	language, letters := paths.New(useful, nil), float64(r.a.Letters)
	if !language.Shares(ctx, r.a.Letters, r.longest, max(r.steps()/4, quickSurvey), func(length int, s paths.Share) {
		if length < r.shortest {
			return
		}
		words, all, possible = words/letters+s.Most, all/letters+1, possible || s.Most > 0
		if s.Most >= rare {
			lastCommon = length
		} else if s.Least > 0 {
			lastRare = length
		}
		if s.Least > 0 {
			last = length
		}
	}) {
		return ctx.Err()
	}
	// If there is a word at all, one is at least this long. A cycle can be cut from
	// any longer word, so no gap in an infinite language is longer than the states.
	reach := r.shortest
	if language.Longest() > int64(useful.States) {
		reach = max(reach, r.longest-useful.States)
	}
	switch {
	case !possible:
		return r.errNoWords()
	case r.uniformLengths && reach > lastCommon:
		return r.paths().CheckCeilings(max(lastRare, reach), r.tableBytes())
	case r.uniformLengths:
		return r.paths().CheckCeilings(lastRare, r.tableBytes())
	case words/all >= rare:
		return nil
	case r.a.Kind == dfa.Acceptor:
		return r.paths().CheckTable(max(last, reach), r.tableBytes())
	}
	return r.paths().CheckCeilings(max(last, reach), r.tableBytes())
}

// useful returns the minimal acceptor of the words that qualify, without the
// states that lead to none.
func (l language) useful(ctx context.Context) (*dfa.Automaton, error) {
	// Minimize drops those states from a partial automaton, so one letter is added and left out.
	return l.acceptor(l.a.Letters + 1).Minimize(ctx)
}
