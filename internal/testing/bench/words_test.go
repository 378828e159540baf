package bench

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/brianvoe/gofakeit/v7"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/pattern"
	"github.com/randgen-go/randgen/words"
)

const address = `[a-z]{3,10}@[a-z]+\.(com|org)`

func matcher(b *testing.B, length int64, expression string, options ...pattern.Option) *words.Sampler[rune] {
	class := stattest.Must(words.Matching(b.Context(), length, length, stattest.Must(pattern.Compile(b.Context(), expression, options...))))
	return stattest.Must(words.NewClassSampler(b.Context(), class, randgen.Descent))
}

func matches(b *testing.B, length int64, expression string, options ...pattern.Option) task {
	s, src := matcher(b, length, expression, options...), rand.NewPCG(1, 2)
	return task{func() { lastWord = string(stattest.Must(s.Sample(b.Context(), src))) }, int(500_000 / length), 1}
}

var lastWord string

// gofakeit cannot be asked for a length, and its words here are half as long. It
// has no set-up: each call parses the pattern.
func BenchmarkPatternVsGofakeit(b *testing.B) {
	faker := gofakeit.NewFaker(rand.NewPCG(1, 2), false)
	compare(b, matches(b, 32, address), task{func() { lastWord = faker.Regex(address) }, 15_000, 1})
}

// Of the two words of length 3, it gives the share of abc, which should be 50%.
func BenchmarkPatternBiasVsGofakeit(b *testing.B) {
	const expression, trials = `(a|ab)(b|)c?`, 100_000
	share := func(draw func() string) float64 {
		counts := map[string]float64{}
		for counts["abc"]+counts["abb"] < trials {
			counts[draw()]++
		}
		return 100 * counts["abc"] / trials
	}
	s, src, faker := matcher(b, 3, expression), rand.NewPCG(1, 2), gofakeit.NewFaker(rand.NewPCG(1, 2), false)
	for b.Loop() {
		b.ReportMetric(share(func() string { return string(stattest.Must(s.Sample(b.Context(), src))) }), "%abc")
		b.ReportMetric(share(func() string { return faker.Regex(expression) }), "%abc-baseline")
	}
}

func BenchmarkPatternUnicodeVsASCII(b *testing.B) {
	compare(b, matches(b, 32, `\p{L}{3,10}@\p{L}+\.(com|org)`), matches(b, 32, address))
}

// The bytes that it allocates bound its memory.
func BenchmarkPatternFirstWord(b *testing.B) {
	for _, c := range []struct {
		name, expression string
		length           int64
	}{{"ASCII", address, 32}, {"ASCII", address, 1e4}, {"Unicode", `\p{L}{3,10}@\p{L}+\.(com|org)`, 1e4}} {
		b.Run(fmt.Sprintf("%s,n=%d", c.name, c.length), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				stattest.Must(matcher(b, c.length, c.expression).Sample(b.Context(), rand.NewPCG(1, 2)))
			}
		})
	}
}

func BenchmarkUseMillionLettersVsHundred(b *testing.B) {
	subsets := func(k int) task {
		class := stattest.Must(words.Over(32, 32, rand.Perm(k), words.Use(8, 8)))
		s, src := stattest.Must(words.NewClassSampler(b.Context(), class, randgen.Descent)), rand.NewPCG(1, 2)
		return task{func() { stattest.Must(s.Sample(b.Context(), src)) }, 15_000, 1}
	}
	compare(b, subsets(1e6), subsets(100))
}

// A password rule as lookaheads, and as classes. The two have the same DFA.
const (
	passwordRule   = `(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[!?#])[a-zA-Z\d!?#]*`
	passwordLength = 12
)

var passwordClasses = pattern.Classes("a-z", "A-Z", "0-9", "!?#")

func BenchmarkLookaheadSetUpVsClasses(b *testing.B) {
	compare(b, task{func() { matcher(b, passwordLength, passwordRule) }, 300, 1},
		task{func() { matcher(b, passwordLength, pattern.Any, passwordClasses) }, 300, 1})
}

func BenchmarkLookaheadDrawVsClasses(b *testing.B) {
	compare(b, matches(b, passwordLength, passwordRule), matches(b, passwordLength, pattern.Any, passwordClasses))
}

// Each run pays for the set-up. The fixed lengths are the middle of the range and its end.
func BenchmarkUsesRangeVsFixedLength(b *testing.B) {
	for _, count := range []int{1, 100, 2000} {
		run := func(shortest, longest int64) task {
			return task{func() {
				class := stattest.Must(words.Over(shortest, longest, words.Bytes(), words.MinUses(0), words.MaxUses(50)))
				s, src := stattest.Must(words.NewClassSampler(b.Context(), class, randgen.Descent)), rand.NewPCG(1, 2)
				for range count {
					stattest.Must(s.Sample(b.Context(), src))
				}
			}, 1, count}
		}
		for _, fixed := range []int64{250, 500} {
			b.Run(fmt.Sprintf("words=%d,fixed=%d", count, fixed), func(b *testing.B) { compare(b, run(1, 500), run(fixed, fixed)) })
		}
	}
}
