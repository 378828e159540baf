package bench

import (
	"slices"
	"testing"
	"time"
)

// compare times ours and the baseline in turns, so that both meet the same
// machine. It reports the median times for each item, and their ratio.
func compare(b *testing.B, ours, baseline task) { compareInTurns(b, 7, ours, baseline) }

func compareInTurns(b *testing.B, turns int, ours, baseline task) {
	var times [2][]float64
	for b.Loop() {
		for range turns {
			for i, t := range []task{ours, baseline} {
				start := time.Now()
				for range max(t.repeats, 1) {
					t.run()
				}
				times[i] = append(times[i], float64(time.Since(start))/float64(max(t.repeats, 1)*max(t.items, 1)))
			}
		}
	}
	median := func(x []float64) float64 { return slices.Sorted(slices.Values(x))[len(x)/2] }
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(times[0]), "ns")
	b.ReportMetric(median(times[1]), "ns-baseline")
	if ratio := median(times[1]) / median(times[0]); ratio >= 1 {
		b.ReportMetric(ratio, "x-faster")
	} else {
		b.ReportMetric(1/ratio, "x-slower")
	}
}

// A task is run repeats times in a turn, and makes so many items each time.
type task struct {
	run            func()
	repeats, items int
}
