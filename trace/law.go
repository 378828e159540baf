package trace

import (
	"context"
	"fmt"
	"math/big"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/base/lengths"
	"github.com/randgen-go/randgen/internal/language/paths"
)

// A law is a request for one language, with its tables. It never changes, so
// Samplers share it.
//
// Common words are found by rejection, and rare ones through their counts.
type law struct {
	request
	words   int64       // how many qualify, up to 2^63-1
	lengths lengths.Set // those that have one
	counts  []int64     // the words of each length from shortest on, if Distinct may use one up

	// The rare words of one verdict over all lengths are drawn by rank.
	table *paths.Table
	total big.Int
	// Other rare words are drawn by a walk: those of a pool, or up to a length.
	ceilings    *paths.Ceilings
	pool        *paths.Pool
	longestRare int
}

// commonShare is the share of all words from which on rejection is used. It is
// part of the seeded output.
const commonShare = 1. / 64

// check refuses what it can before the work of [newLaw].
func (r request) check(ctx context.Context) error {
	switch err := r.validate(); {
	case err != nil || !r.filtered:
		return err
	case r.tableBytes() < 0 && r.bytesPerLength() > 0:
		return fmt.Errorf("%w: so many lengths need more than the %.3g bytes that are allowed; ask for shorter words", randgen.ErrTooLarge, float64(r.maxTableBytes))
	case r.steps() > quickSurvey:
		return r.foresee(ctx)
	}
	return nil
}

func newLaw(ctx context.Context, r request) (*law, error) {
	l := &law{request: r, longestRare: lengths.None}
	if !l.filtered {
		l.words = countAll(int64(l.a.Letters), l.shortest, l.longest)
		l.lengths.Add(int64(l.shortest), int64(l.longest))
		return l, nil
	}

	words, share, err := l.survey(ctx, l.note)
	switch l.words = words; {
	case err != nil:
	case words == 0:
		err = l.errNoWords()
	case l.uniformLengths && l.longestRare != lengths.None:
		l.ceilings, err = l.paths().NewCeilings(ctx, l.longestRare, l.tableBytes())
	case l.uniformLengths || share >= commonShare:
	case l.a.Kind == dfa.Acceptor:
		err = l.prepareRanks(ctx)
	default:
		if l.ceilings, err = l.paths().NewCeilings(ctx, int(l.lengths.Longest()), l.tableBytes()); err == nil {
			l.pool = l.ceilings.Pool(l.shortest, int(l.lengths.Longest()))
		}
	}
	return l, err
}

// bytesPerLength covers the set of lengths, their counts and their pool.
func (r request) bytesPerLength() int64 {
	if r.uniformLengths || r.a.Kind != dfa.Acceptor {
		return 40
	}
	return 0
}

// tableBytes returns what is left for the table of counts.
func (r request) tableBytes() int64 {
	return r.maxTableBytes - r.bytesPerLength()*int64(r.longest-r.shortest)
}

// note records the words of one length.
func (l *law) note(length int, t tally) {
	if l.uniformLengths && l.distinct {
		l.counts = append(l.counts, t.words)
	}
	if t.words == 0 {
		return
	}
	first := int64(length)
	if !l.uniformLengths && l.lengths.Len() > 0 { // only the ends matter, so spare the gaps
		first = l.lengths.Longest() + 1
	}
	if l.lengths.Add(first, int64(length)); t.share < commonShare {
		l.longestRare = length
	}
}

func (l *law) prepareRanks(ctx context.Context) (err error) {
	if l.table, err = l.paths().NewTable(ctx, int(l.lengths.Longest()), l.tableBytes()); err != nil {
		return err
	}
	ranker := paths.Ranker{Table: l.table}
	for length := range l.lengths.All() {
		ranker.Length = int(length)
		l.total.Add(&l.total, ranker.Len())
	}
	return nil
}

// wordsOfLength returns how many qualify, up to 2^63-1.
func (l *law) wordsOfLength(length int64) int64 {
	if l.filtered {
		return l.counts[int(length)-l.shortest]
	}
	return countAll(int64(l.a.Letters), int(length), int(length))
}
