package sampling

import (
	"fmt"
	"math"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/text/size"
)

// A List takes the place of a sampler, as a listing.Cursor does.
type List interface {
	Open(first *big.Int) error
	OpenBetween(first, end *big.Int) error
	Ranks(first *big.Int) (*big.Int, error)
	Filters() bool
	CountTo(limit int64) int64
	AtEnd() bool
	Close()
}

// NewList is [New] for a command whose plan has a List.
func NewList(c *cobra.Command, formats ...output.Format) *Flags {
	f := &Flags{Command: c, First: new(setting.Flag[uint64])}
	f.seed = setting.NewSeed(c)
	f.Count = setting.Size(c, "count", "number of objects (default: all)")
	f.rank = setting.New(c, "first", "N", "rank of the first object, of any size (default 0)", size.ParseBig)
	f.Count.Value, f.rank.Value = math.MaxInt64, new(big.Int)
	f.addRest(formats)
	c.Flag("seed").Hidden, c.Flag("jobs").Hidden = true, true
	return f
}

// Lists reports whether the command lists, and does not draw.
func (f *Flags) Lists() bool { return f.rank != nil }

// jumps reports whether a list starts past its first object, and so needs its table.
func (f *Flags) jumps() bool { return f.Lists() && f.rank.Value.Sign() > 0 }

// affordRanks checks that the table of a list fits the cap. It asks only once, because a
// table that has been built would count a second time as memory that is held. A part has
// asked before it resumes.
func (f *Flags) affordRanks(p *Plan) error {
	if p.ranksFit || f.resumed {
		return nil
	}
	_, err := f.Memory.Workers(budget.Need{
		Bytes: p.Need.Bytes + p.Need.RankBytes, Advice: "--first and --part need a table of counts, so raise " + f.Memory.Knob(),
	})
	p.ranksFit = err == nil
	return err
}

// shortObject is the length up to which the length of a list takes no time to find.
const shortObject = 100

// isShortWalk reports whether it is quicker to go through some objects of a cost than
// to build the table of their ranks.
func isShortWalk(objects uint64, cost int64) bool { return float64(objects)*float64(cost) <= 1e6 }

// openList makes the run go through the plan's list. The run ends with the list,
// so its count may stay a bound, unless the format must know it.
func (f *Flags) openList(p *Plan, run *batch.Run) error {
	if f.seed.Given {
		usage.Warn("--seed is ignored: nothing in a list is random")
	}
	first, format, count := f.rank.Value, f.Out.Format, f.Count.Value
	if f.jumps() {
		if err := f.affordRanks(p); err != nil {
			return err
		}
	}
	if err := p.List.Open(first); err != nil && f.resumed {
		return fmt.Errorf("--part: %w", err)
	} else if err != nil {
		return fmt.Errorf("--first: %w", err)
	}
	var left *big.Int
	needsCount := format.Counted && !f.Out.Dir.Given
	pooled := p.Table != nil && p.Table.Summary != nil && !f.Count.Given
	if pooled {
		if err := checkEnd(p.List, first, "--summary comes at the end of the list"); err != nil {
			return err
		}
	}
	// Going through the objects of --count tells their number too, and takes no memory.
	needsRanks := needsCount && !isShortWalk(run.Count, run.Length) && (!f.Count.Given || f.affordRanks(p) == nil)
	if !p.List.Filters() && (p.Length <= shortObject || needsRanks || pooled || f.jumps()) {
		left, _ = p.List.Ranks(first) // past their reach, only going through the list would tell
	}
	switch {
	case left != nil && left.IsInt64():
		count = min(count, left.Int64())
	case needsCount && !f.Count.Given && (left != nil || p.Length > shortObject):
		return usage.Errorf("%s begins with the number of objects, and they are too many to count; give --count", format.Name)
	case needsCount && left == nil && f.part.Value.Begins() && !f.resumed:
		if !f.Count.Given {
			if err := checkEnd(p.List, first, format.Name+" begins with the number of objects"); err != nil {
				return err
			}
		}
		count = p.List.CountTo(count)
	case format.Single && !f.Out.Dir.Given && count > 1:
		count = p.List.CountTo(2)
	default:
		p.endless = !f.Count.Given
	}
	run.Seed, run.Count, run.Origin, run.MaxWorkers = 0, uint64(count), first, 1
	return nil
}

// checkEnd refuses a list whose end is out of reach, for a reason to wait for that end.
func checkEnd(list List, first *big.Int, reason string) error {
	switch left, err := list.Ranks(first); {
	case err != nil:
		usage.Warn("%s, and this list may be too long to end; --count takes a piece of it", reason)
	case left.Cmp(big.NewInt(OutOfReach)) > 0:
		return fmt.Errorf("%w: %s, and there are %.2g to go through; give --count, or draw samples in place of the list",
			randgen.ErrTooLarge, reason, new(big.Float).SetInt(left))
	}
	return nil
}

// listedAll reports whether a run that has ended went through a whole list.
func (f *Flags) listedAll(p Plan) bool {
	all := f.Lists() && !f.jumps() && p.List.AtEnd()
	if f.Lists() && !all {
		usage.Warn("a piece of a list is no random sample, so its mean and error say nothing of the whole class")
	}
	return all
}
