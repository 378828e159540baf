package bench

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/nfa"
)

// nfaTask draws with a new Sampler each time, as a run of the command does.
func nfaTask(states, letters int, options ...nfa.Option) task {
	src, edges := commandSource(), stattest.Must(nfa.NewSampler(states, letters, options...)).Edges()
	return task{func() { stattest.Must(nfa.Random(src, states, letters, options...)) }, 2e6 / edges, edges}
}

// BenchmarkNFADrawing gives the time for each edge, beside that of 10^4 states at
// the default density, and all the bytes that are allocated for each edge.
func BenchmarkNFADrawing(b *testing.B) {
	run := func(name string, ours task) {
		b.Run(name, func(b *testing.B) {
			compareInTurns(b, 5, ours, nfaTask(1e4, 2))
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			ours.run()
			runtime.ReadMemStats(&after)
			b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(ours.items), "B/edge")
		})
	}
	for _, states := range []int{1e5, 1e6, 1e7} {
		run(fmt.Sprintf("states=%d", states), nfaTask(states, 2))
	}
	for _, density := range []float64{0.6, 0.75, 2, 5, 100, 1000} {
		states := min(1e5, int(1e6/density))
		run(fmt.Sprintf("density=%v", density), nfaTask(states, 2, nfa.Density(density)))
	}
	run("tabakov-vardi", nfaTask(1e6, 2, nfa.TabakovVardi()))
}
