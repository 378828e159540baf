package dfatest

import (
	"cmp"
	"context"
	"fmt"
	"iter"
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
	s := shrinker[[]int32]{config: c, space: letterRows{}, best: append([]int32{}, word...)}
	s.jobs, s.found = 1, nil
	s.property = func(ctx context.Context, word []int32) error { return holds(ctx, slices.Clone(word)) }
	s.describe = func(word []int32) (Failure, int) { return Failure{}, len(word) }
	if s.failure = s.property.run(ctx, s.best); s.failure == nil {
		return nil, 0, cmp.Or(context.Cause(ctx), fmt.Errorf("%w: the word to shrink does not fail", randgen.ErrInvalid))
	}
	f, err := s.settle(ctx)
	if err != nil {
		return nil, 0, err
	}
	return s.best, f.Ending, nil
}

// letterRows is the space of words. The empty word is not nil.
type letterRows struct{}

func (letterRows) moves() []move[[]int32] { return []move[[]int32]{cuts, letterLowerings, shortCuts} }

func (letterRows) admit(_ context.Context, word, _ []int32) ([]int32, error) { return word, nil }

func (letterRows) leaps(context.Context, []int32, func() int) iter.Seq[iter.Seq2[int64, []int32]] {
	return func(func(iter.Seq2[int64, []int32]) bool) {}
}

func (letterRows) cells(word []int32) int {
	if word == nil {
		return 0
	}
	return max(len(word), 1)
}

func (letterRows) measure(word []int32) measure {
	m := measure{int64(len(word))}
	for _, letter := range word {
		m = append(m, int64(letter))
	}
	return m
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
