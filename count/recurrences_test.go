package count

import (
	"context"
	"errors"
	"math"
	"math/big"
	"testing"

	"github.com/randgen-go/randgen/internal/base/meter"
	"github.com/randgen-go/randgen/internal/method/rank"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/profile"
)

func TestPartitionsAgainstTheRecurrence(t *testing.T) {
	const last = 420
	row := make([]big.Int, last+1) // S(n, .)
	row[0].SetInt64(1)
	for n := int64(1); n <= last; n++ {
		bell := new(big.Int)
		for k := n; k > 0; k-- {
			bell.Add(bell, row[k].Mul(&row[k], big.NewInt(k)).Add(&row[k], &row[k-1]))
		}
		row[0].SetInt64(0)
		if got := stattest.Must(AllPartitions(t.Context(), n)); got.Cmp(bell) != 0 {
			t.Errorf("B(%d) = %v, want %v", n, got, bell)
		}
		for k := int64(1); k <= n && n%140 == 0; k++ {
			if got := stattest.Must(Partitions(t.Context(), n, k)); got.Cmp(&row[k]) != 0 {
				t.Errorf("S(%d, %d) = %v, want %v", n, k, got, &row[k])
			}
			if got := stattest.Must(Surjections(t.Context(), n, k)); got.Cmp(new(big.Int).Mul(&row[k], rank.Factorial(int(k)))) != 0 {
				t.Errorf("%d onto %d: got %v", n, k, got)
			}
		}
	}
}

// The table of the ranks comes from the plain recurrence, a cell at a time.
func TestAccessibleStructuresAgainstTheRanks(t *testing.T) {
	for _, size := range [][2]int64{{1, 1}, {2, 1}, {40, 1}, {1, 30}, {2, 2}, {7, 2}, {16, 2}, {17, 2}, {150, 2}, {61, 3}, {9, 40}} {
		for _, c := range []AutomatonClass{{}, {Partial: true}, {Partial: true, Mealy: 3}, {Partial: true, Mealy: math.MaxInt32}} {
			c.States, c.Letters = size[0], size[1]
			want := stattest.Must(rank.Structures(int(c.States), int(c.Letters), c.Partial, int(c.Mealy)).Order().Ranker(t.Context())).Len()
			if got := stattest.Must(c.structures(t.Context())); got.Cmp(want) != 0 {
				t.Errorf("%+v: got %v, want %v", c, got, want)
			}
		}
	}
}

// This is the recurrence of connectedStructures as its comment states it, in whole numbers.
func TestConnectedStructuresAgainstTheRecurrence(t *testing.T) {
	const last = 40
	for _, c := range []AutomatonClass{{Letters: 1}, {Letters: 2}, {Letters: 9, Partial: true}, {Letters: 2, Partial: true, Mealy: math.MaxInt32}} {
		e, s := make([]big.Int, last+1), make([]big.Int, last+1)
		e[0].SetInt64(1)
		var term big.Int
		for n := int64(1); n <= last; n++ {
			for i := range n {
				e[n].Sub(&e[n], term.Binomial(n, i).Mul(&term, &e[i]).Mul(&term, power(c.choices(n), c.Letters*(n-i))))
			}
			s[n].Neg(&e[n])
			for i := int64(1); i < n; i++ {
				s[n].Sub(&s[n], term.Binomial(n-1, i-1).Mul(&term, &s[i]).Mul(&term, &e[n-i]))
			}
			c.States = n
			if got := stattest.Must(c.connectedStructures(t.Context())); got.Mul(got, rank.Factorial(int(n-1))).Cmp(&s[n]) != 0 {
				t.Errorf("%+v: got %v named tables, want %v", c, got, &s[n])
			}
		}
	}
}

func TestMulAddCarriesThroughEveryWord(t *testing.T) {
	full := func(blocks int) (z natural) {
		for range blocks {
			z = append(z, [4]uint64{math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64})
		}
		return z
	}
	for _, factor := range []uint64{0, 1, 2, math.MaxUint64} {
		for blocks := range stattest.Tuples(2, 4) {
			z, x := full(int(blocks[0])), full(int(blocks[1]))
			want := new(big.Int).SetUint64(factor)
			want.Mul(want, z.big()).Add(want, x.big())
			if got := z.mulAdd(factor, x).big(); got.Cmp(want) != 0 {
				t.Errorf("%v blocks, factor %d: got %x", blocks, factor, got)
			}
		}
	}
}

// A watcher is a context that looks at the meter whenever it is asked whether to stop.
type watcher struct {
	context.Context
	look func() error
}

func (w watcher) Err() error { return w.look() }

func TestLongCountsReportProgressAndStop(t *testing.T) {
	automata := func(c AutomatonClass) func(context.Context) (*big.Int, error) {
		return func(ctx context.Context) (*big.Int, error) { return Automata(ctx, c) }
	}
	partitions := func(c profile.Class) func(context.Context) (*big.Int, error) {
		return func(ctx context.Context) (*big.Int, error) { return PartitionsIn(ctx, c) }
	}
	for name, count := range map[string]func(context.Context) (*big.Int, error){
		"accessible":   automata(AutomatonClass{States: 200, Letters: 2}),
		"connected":    automata(AutomatonClass{States: 100, Letters: 2, StronglyConnected: true}),
		"Bell":         partitions(profile.Class{N: 300}),
		"Stirling":     partitions(profile.Class{N: 300, K: 120}),
		"few blocks":   partitions(profile.Class{N: 300, K: 100}),
		"narrow":       partitions(profile.Class{N: 300, MaxSize: 3}),
		"wide":         partitions(profile.Class{N: 300, MinSize: 2}),
		"narrow, in k": partitions(profile.Class{N: 300, K: 100, MinSize: 2, MaxSize: 4}),
		"wide, in k":   partitions(profile.Class{N: 300, K: 50, MinSize: 2}),
		"a sum over k": partitions(profile.Class{N: 3000, MinSize: 100, MaxSize: 120}),
	} {
		ctx, done := meter.Watch(t.Context())
		last := 0.0
		_, err := count(watcher{ctx, func() error {
			if done() < last-1e-9 || done() > 1 {
				t.Errorf("%s: the meter went from %v to %v", name, last, done())
			}
			if last = done(); last > 0.6 {
				return context.Canceled
			}
			return nil
		}})
		if !errors.Is(err, context.Canceled) || last > 0.9 {
			t.Errorf("%s: got %v at %v", name, err, last)
		}
	}
}
