package dfatest

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/randgen-go/randgen"
)

// ShrinkWord reduces a word on which a property fails, by an error or a panic. It
// removes runs of letters, and lowers letters towards 0, for as long as the failure
// stays with the same [Symptom]. At a [LocalMinimum] no one letter can be removed.
// The same call gives the same result.
//
// The options that matter are [Budget] and [Progress]. It returns
// [randgen.ErrInvalid] if the word passes.
func ShrinkWord(ctx context.Context, word []int32, holds func(context.Context, []int32) error, options ...Option) ([]int32, Ending, error) {
	c, err := newConfig(options)
	if err != nil {
		return nil, 0, err
	} else if holds == nil {
		return nil, 0, errNilFunction
	}
	s := wordShrinker{config: c, holds: holds, best: slices.Clone(word), passed: map[digest]bool{}}
	if s.failure = s.run(ctx, word); s.failure == nil {
		return nil, 0, cmp.Or(context.Cause(ctx), fmt.Errorf("%w: the word to shrink does not fail", randgen.ErrInvalid))
	}
	ending := Unrepeatable
	if s.repeats(ctx) {
		ending = s.shrink(ctx)
	}
	if ending == Unrepeatable || !s.repeats(ctx) {
		s.best, ending = slices.Clone(word), Unrepeatable
	}
	if ctx.Err() != nil {
		return nil, 0, context.Cause(ctx)
	}
	return s.best, ending, nil
}

type wordShrinker struct {
	*config
	holds   func(context.Context, []int32) error
	best    []int32
	failure error
	passed  map[digest]bool
	runs    int
	skipped waste
}

func (s *wordShrinker) run(ctx context.Context, word []int32) error {
	return property(func(ctx context.Context, _ input) error { return s.holds(ctx, slices.Clone(word)) }).run(ctx, nil)
}

func (s *wordShrinker) fails(ctx context.Context, word []int32) bool {
	err := s.run(ctx, word)
	return err != nil && sameSymptom(err, s.failure)
}

func (s *wordShrinker) repeats(ctx context.Context) bool {
	for range repeats {
		if ctx.Err() != nil || !s.fails(ctx, s.best) {
			return false
		}
	}
	return true
}

func (s *wordShrinker) shrink(ctx context.Context) Ending {
	s.progress(Shrinking, 0, s.budget)
	for moved := true; moved; {
		moved = false
		for _, steps := range []func([]int32) family[[]int32]{cuts, letterLowerings, shortCuts} {
			for f, number := steps(s.best), int64(0); number < f.size; number++ {
				word := f.step(number)
				if word == nil {
					continue
				}
				key := wordDigest(word)
				if !s.passed[key] && s.runs == s.budget || s.skipped.exceeds(s.budget) || ctx.Err() != nil {
					return OutOfBudget
				}
				if s.passed[key] {
					s.skipped.add(len(word))
					continue
				}
				s.runs++
				if s.passed[key] = !s.fails(ctx, word); !s.passed[key] {
					s.best, moved, f, number = word, true, steps(word), number-1
				}
				s.progress(Shrinking, s.runs, s.budget)
			}
		}
	}
	return LocalMinimum
}

func wordDigest(word []int32) digest {
	m := make(measure, len(word))
	for i, letter := range word {
		m[i] = int64(letter)
	}
	return m.digest()
}

// cuts remove the whole word, a half, a quarter, and so on down to each letter.
func cuts(word []int32) family[[]int32] {
	runs := slices.Collect(halvings(len(word)))
	return grid(len(runs), 1, func(i, _ int) []int32 { return cut(word, runs[i]) })
}

// shortCuts remove up to 16 letters from any place, such as a turn around a cycle.
func shortCuts(word []int32) family[[]int32] {
	return grid(len(word), 16, func(start, more int) []int32 {
		if start+more >= len(word) {
			return nil
		}
		return cut(word, span{start, start + more + 1})
	})
}

func cut(word []int32, s span) []int32 { return slices.Delete(slices.Clone(word), s.start, s.end) }

// letterLowerings lower a letter at all its places, or at one.
func letterLowerings(word []int32) family[[]int32] {
	highest := slices.Max(append([]int32{0}, word...))
	used := slices.Compact(slices.Sorted(slices.Values(word)))
	return grid(len(used)+len(word), waysToLower(highest), func(i, way int) []int32 {
		everywhere, place := i < len(used), i-len(used)
		if everywhere {
			place = slices.Index(word, used[i])
		}
		old := word[place]
		if lowered(old, way) == old {
			return nil
		}
		changed := slices.Clone(word)
		for j, letter := range word {
			if j == place || everywhere && letter == old {
				changed[j] = lowered(old, way)
			}
		}
		return changed
	})
}
