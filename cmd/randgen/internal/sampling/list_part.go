package sampling

import (
	"math/big"

	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

// sizeUpList finds what the parts of a list share out: its ranks if they can be
// told, and else the objects of --count.
func (j *job) sizeUpList(s *stage) error {
	list := j.plan.List
	if j.Count.Given && (list.Filters() || isShortWalk(s.count, s.cost)) {
		s.samples.SetInt64(list.CountTo(int64(s.count)))
		return nil
	}
	if err := j.affordRanks(&j.plan); err != nil {
		return err
	}
	ranks, err := list.Ranks(j.rank.Value)
	switch {
	case err == nil:
		if s.samples, s.jumps = ranks, true; j.Count.Given {
			s.samples = lesser(ranks, big.NewInt(j.Count.Value))
		}
	case !j.Count.Given:
		return usage.Errorf("--part cannot tell how long this list is (%v); give --count", err)
	}
	return nil
}

// openRanks plans a list anew, as if --first had named the first rank of the part.
func (j *job) openRanks(s stage) error {
	origin := j.rank.Value
	first, end := new(big.Int).Add(origin, s.first), new(big.Int).Add(origin, s.end)
	j.rank.Value, j.resumed = first, true
	defer func() { j.rank.Value = origin }()
	if err := j.prepare(s.value); err != nil {
		return err
	}
	list := j.plan.List
	if j.run.Count = bounded(new(big.Int).Sub(end, first)); !list.Filters() {
		return nil
	}
	if j.plan.Table != nil || j.Out.Dir.Given { // their numbers count only the objects that pass
		if err := list.OpenBetween(origin, first); err != nil {
			return err
		}
		j.run.Origin = new(big.Int).Add(origin, big.NewInt(list.CountTo(int64(bounded(s.first)))))
	}
	return list.OpenBetween(first, end)
}
