package count

import (
	"context"
	"math"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// kinds returns the classes of one size that need no list to be counted.
func kinds(states, letters int64) (classes []AutomatonClass) {
	for _, c := range []AutomatonClass{{}, {FixAccepting: true, Accepting: (states + 1) / 2}, {Moore: 3}, {Mealy: 1}, {Mealy: 2}} {
		for flags := range 4 {
			c.States, c.Letters, c.Partial, c.StronglyConnected = states, letters, flags&1 > 0, flags&2 > 0
			classes = append(classes, c)
		}
	}
	return classes
}

// The tests of package dfa compare its lists with brute force.
func TestAutomataAgainstTheirLists(t *testing.T) {
	for _, size := range [][2]int64{{1, 1}, {1, 4}, {6, 1}, {2, 3}, {3, 2}, {4, 2}} {
		for _, c := range kinds(size[0], size[1]) {
			if c.States == 4 && max(c.Mealy, c.Moore) > 1 {
				continue
			}
			want := int64(0)
			for range stattest.Must(dfa.NewList(t.Context(), int(c.States), int(c.Letters), c.options()...)).All() {
				want++
			}
			if got := stattest.Must(Automata(t.Context(), c)); got.Int64() != want {
				t.Errorf("%+v: got %v, want %d", c, got, want)
			}
		}
	}
}

func TestMinimalMachinesWithManyOutputs(t *testing.T) {
	for _, c := range []AutomatonClass{
		{States: 1, Letters: 1, Moore: 9}, {States: 2, Letters: 2, Moore: 7}, {States: 3, Letters: 2, Moore: 6}, {States: 4, Letters: 1, Moore: 7},
		{States: 1, Letters: 3, Mealy: 8}, {States: 2, Letters: 2, Mealy: 7}, {States: 3, Letters: 1, Mealy: 9},
	} {
		for flags := range 4 {
			c.Minimal, c.Partial, c.StronglyConnected = true, flags&1 > 0, flags&2 > 0
			want := int64(0)
			for range stattest.Must(dfa.NewList(t.Context(), int(c.States), int(c.Letters), c.options()...)).All() {
				want++
			}
			if got := stattest.Must(Automata(t.Context(), c)); got.Int64() != want {
				t.Errorf("%+v: got %v, want %d", c, got, want)
			}
		}
	}
}

func TestLog2Automata(t *testing.T) {
	for _, size := range [][2]int64{{3, 2}, {201, 1}, {2001, 1}, {1, 2001}, {2, 1001}, {20, 101}, {201, 2}, {1001, 2}, {300, 7}} {
		for _, c := range kinds(size[0], size[1]) {
			if c.StronglyConnected && c.States > 201 || c.States > 201 && c.Letters > 1 && (!c.Partial || testing.Short()) {
				continue
			}
			got, want := stattest.Must(Log2Automata(t.Context(), c)), log2(stattest.Must(Automata(t.Context(), c)))
			tolerance := 1e-12 * want
			if c.States > 200 && c.Letters > 1 {
				tolerance = 10 / float64(c.States)
			}
			if !(math.Abs(got-want) <= tolerance) {
				t.Errorf("%+v: got %v, want %v", c, got, want)
			}
		}
	}
}

func TestEmptyClassesOfAutomata(t *testing.T) {
	for _, c := range []AutomatonClass{{States: 1e9, Letters: 2, FixAccepting: true, Accepting: 1e10}, {States: 50, Letters: 2, Minimal: true, Moore: 1}} {
		if got, bits := stattest.Must(Automata(t.Context(), c)), stattest.Must(Log2Automata(t.Context(), c)); got.Sign() != 0 || !math.IsInf(bits, -1) {
			t.Errorf("%+v: got %v, with logarithm %v", c, got, bits)
		}
	}
}

func TestAutomataErrors(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	count := func(c AutomatonClass) error { return stattest.Err(Automata(t.Context(), c)) }
	stattest.Errors(t, []stattest.Failure{
		{Err: count(AutomatonClass{}), Is: randgen.ErrInvalid},
		{Err: count(AutomatonClass{States: 2, Letters: 2, Mealy: 2, Moore: 2}), Is: randgen.ErrInvalid, Says: "choose one"},
		{Err: count(AutomatonClass{States: 2, Letters: 2, Moore: -1}), Is: randgen.ErrInvalid, Says: "negative"},
		{Err: count(AutomatonClass{States: 2, Letters: 2, Accepting: 1}), Is: randgen.ErrInvalid, Says: "FixAccepting"},
		{Err: count(AutomatonClass{States: 5001, Letters: 2}), Is: randgen.ErrTooLarge, Says: "10,000"},
		{Err: count(AutomatonClass{States: 708, Letters: 2, StronglyConnected: true}), Is: randgen.ErrTooLarge, Says: "1e6"},
		{Err: count(AutomatonClass{States: 6, Letters: 2, Minimal: true}), Is: randgen.ErrTooLarge, Says: "2e8"},
		{Err: count(AutomatonClass{States: 5000, Letters: 2, Minimal: true}), Is: randgen.ErrTooLarge, Says: "2e8"},
		{Err: stattest.Err(Log2Automata(t.Context(), AutomatonClass{States: 1e12, Letters: 2, Minimal: true})), Is: randgen.ErrTooLarge},
		{Err: stattest.Err(Automata(cancelled, AutomatonClass{States: 3, Letters: 2, Minimal: true})), Is: context.Canceled},
		{Err: stattest.Err(Automata(cancelled, AutomatonClass{States: 3, Letters: 2, StronglyConnected: true})), Is: context.Canceled},
	})
}
