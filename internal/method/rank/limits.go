package rank

import (
	"context"
	"fmt"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/method/limited"
	"github.com/randgen-go/randgen/profile"
)

// Limits is a [limited.Class] that is not empty. Its partitions are restricted
// growth strings.
type Limits limited.Class

// FromClass returns the Limits of the partitions in c or, with named, of the
// surjections. It returns [randgen.ErrImpossible] if there are none.
func FromClass(c profile.Class, named bool) (Limits, error) {
	if err := checkClass(c, named); err != nil {
		return Limits{}, err
	}
	if err := memory.CheckLen(c.N, "elements"); err != nil {
		return Limits{}, err
	}
	l := Limits{N: int(c.N), K: int(c.K), Min: 1, Max: max(int(c.N), 1), Named: named}
	if c.Limited() {
		if l.Min = int(max(c.MinSize, 1)); c.MaxSize > 0 {
			l.Max = int(min(c.MaxSize, c.N))
		}
	}
	return l, nil
}

// checkClass returns an error unless c is valid and has a member.
func checkClass(c profile.Class, named bool) error {
	if named && c.K < 1 {
		return fmt.Errorf("%w: k is %d, and must be at least 1", randgen.ErrInvalid, c.K)
	}
	return c.CheckNotEmpty()
}

// blocks returns the least and the most blocks, or K twice.
func (l Limits) blocks() (least, most int) {
	if l.K > 0 || l.N == 0 {
		return l.K, l.K
	}
	return (l.N-1)/l.Max + 1, l.N / l.Min
}

// growth returns the class as a Growth, if the sizes are free.
func (l Limits) growth() (Growth, bool) {
	least, most := l.blocks()
	g := Growth{Length: l.N, Least: least, Most: min(most, l.N)}
	if l.Named {
		g.Names, g.Least = l.K, l.K*min(l.Min, 1)
	}
	return g, l.Min <= 1 && l.Max >= l.N
}

// Order returns the lexicographic order of l, which builds nothing yet.
func (l Limits) Order() Order {
	switch g, free := l.growth(); {
	case !free:
		return limitsOrder{l, seriesOrder{l, newLazy[seriesTable]()}.Ranker}
	case l.Named:
		return limitsOrder{l, g.Order().Ranker}
	default:
		return g.Order()
	}
}

type limitsOrder struct {
	Limits
	ranker func(context.Context) (Ranker, error)
}

func (o limitsOrder) Ranker(ctx context.Context) (Ranker, error) { return o.ranker(ctx) }

func (o limitsOrder) Cursor(member []int32) Cursor {
	blocks, _ := o.blocks()
	if o.Named {
		blocks = 0
	}
	return newTreeCursor(o.newTree(), o.N, blocks, member)
}
