package dfatest

import (
	"context"
	"iter"
	"slices"
	"sort"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
)

// A schedule is the sequence of inputs that a search tries.
type schedule struct {
	*config
	members int     // of an input
	least   int     // the fewest states in the range that the class has
	levels  []level // all the smallest inputs, from members*least states on
}

func newSchedule(ctx context.Context, c *config, members int) (*schedule, error) {
	if _, err := dfa.NewSampler(c.maxStates, c.letters, c.class...); err != nil {
		return nil, err
	}
	// A class that has an automaton of some size above 1 has one of every larger size.
	s := &schedule{config: c, members: members}
	s.least = c.minStates + sort.Search(c.maxStates-c.minStates, func(more int) bool {
		_, err := dfa.NewSampler(c.minStates+more, c.letters, c.class...)
		return err == nil
	})
	// The lists may take half of the count, or all of it if they cover the range.
	for room := c.count; s.listedStates()/members < c.maxStates; {
		l, ok := c.newLevel(ctx, members, s.listedStates()+1, c.letters, s.least, c.maxStates, room)
		if !ok {
			break
		}
		room -= int(l.size)
		if room < c.count/2 && s.listedStates()+1 < members*c.maxStates {
			break
		}
		s.levels = append(s.levels, l)
	}
	return s, ctx.Err()
}

// listedStates returns the number of states up to which all inputs are tried.
func (s *schedule) listedStates() int { return s.members*s.least + len(s.levels) - 1 }

// lists reports whether the schedule's lists hold an input of the class.
func (s *schedule) lists(in input) bool {
	outOfRange := func(a *dfa.Automaton) bool { return a.States < s.least || a.States > s.maxStates }
	return in[0].Letters == s.letters && statesOf(in) <= s.listedStates() && !slices.ContainsFunc(in, outOfRange)
}

// A trial is an input of the schedule, or the reason why it could not be drawn.
type trial struct {
	input  input
	listed bool
	err    error
}

// trials yields the listed inputs, and then drawn ones up to the count.
func (s *schedule) trials(ctx context.Context) iter.Seq[trial] {
	return func(yield func(trial) bool) {
		listed := 0
		for _, l := range s.levels {
			for in := range l.all {
				if listed++; !yield(trial{input: in, listed: true}) {
					return
				}
			}
		}
		for i := range s.count - listed {
			d := drawing{schedule: s, ctx: ctx, src: randgen.NewSource(s.seed, uint64(i))}
			in, err := d.input(i, s.sizeOf(i, s.count-listed))
			if !yield(trial{input: in, err: err}) || err != nil {
				return
			}
		}
	}
}

// sizeOf returns the size of draw i of so many. Sizes grow with the square of i,
// since a small failure is cheaper to find and to shrink, and end at the largest.
func (s *schedule) sizeOf(i, draws int) int {
	first := min(max(s.least, s.listedStates()/s.members+1), s.maxStates)
	if i == draws-1 && s.count > 1 {
		return s.maxStates
	}
	share := float64(i) / float64(draws)
	return min(first+int(share*share*float64(s.maxStates-first+1)), s.maxStates)
}
