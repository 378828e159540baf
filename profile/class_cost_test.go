package profile

import (
	"fmt"
	"math"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// slowest lists the classes that cost most at the stated limits.
var slowest = []Class{
	{math.MaxInt64, math.MaxInt64 / 1000, 0, 1200}, {math.MaxInt64, math.MaxInt64 / 1000, 0, 1020}, {math.MaxInt64, math.MaxInt64 / 1_000_000, 999_000, 0},
	{math.MaxInt64, math.MaxInt64 / 10_000_000_000, 0, 1e10 + 1e5}, {math.MaxInt64, 1e8, 92_233_720_368 - 260_000, 0},
	{math.MaxInt64, 0, 1000, 0}, {math.MaxInt64, 0, 54_000, 0}, {math.MaxInt64, 0, 58_000, 0},
	{1e9, 2, 5e8 - 1e4, 0}, {1e9, 1000, 0, 1e6 + 1000}, {1e9, 1e4, 0, 1e5 + 300}, {1e9, 1e6, 900, 0}, {1e9, 3e8, 0, 4}, {1e9, 0, 333_313_333, 0},
}

// BenchmarkSlowestClasses includes the set-up.
func BenchmarkSlowestClasses(b *testing.B) {
	for _, c := range slowest {
		b.Run(fmt.Sprint(c), func(b *testing.B) {
			src, rounds := stattest.Source(b), int64(0)
			for b.Loop() {
				s := stattest.Must(NewClassSampler(c))
				stattest.Must(s.Sample(b.Context(), src))
				rounds += s.Rounds()
			}
			b.ReportMetric(float64(rounds)/float64(b.N), "rounds")
		})
	}
}
