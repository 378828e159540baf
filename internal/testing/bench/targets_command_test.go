package bench

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// rerun runs some of these benchmarks under a build tag, and prints their rows.
func rerun(b *testing.B, tag, pattern string) {
	output, err := exec.CommandContext(b.Context(), "go", "test", "-tags", tag, "-run", "^$", "-bench", pattern, "-benchtime", "1x").CombinedOutput()
	if err != nil {
		b.Fatalf("%v\n%s", err, output)
	}
	for line := range strings.Lines(string(output)) {
		if row, found := strings.CutPrefix(line, "BenchmarkTargets/"); found {
			fmt.Printf("BenchmarkTargets/%s/%s", tag, row)
		}
	}
	b.SkipNow() // it has no row of its own
}

// benchmarkCommandTargets times whole processes, for each value that they write.
func benchmarkCommandTargets(b *testing.B) {
	const backbone = " --method backbone"
	p := build(b)
	streamed := func(b *testing.B, states, count int) task {
		return p.task(b, 2*states*count, fmt.Sprintf("dfa -n %d --count %d --format npy --jobs 1", states, count)+backbone)
	}
	for _, states := range []int{1e8, 1e9} {
		b.Run(fmt.Sprintf("%.0e_vs_1e6_states", float64(states)), func(b *testing.B) {
			compareInTurns(b, 3, streamed(b, states, 1e9/states), streamed(b, 1e6, 1000))
		})
	}
	b.Run("memory_of_1e9_states", func(b *testing.B) {
		peak := 0.0
		for b.Loop() {
			peak = max(peak, p.peakBytes(b, "dfa -n 1e9 --format json"+backbone)) // npy has no accepting states to keep
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(peak/1e6, "MB")
		b.ReportMetric(8*peak/2e9, "bits/transition")
	})
	for _, c := range []struct {
		request string
		values  int
	}{
		{"dfa -n 4e8 --format npy", 8e8}, {"dfa -n 4e7 --format json", 8e7},
		{"partition -n 8e8 -k 8e7 --format npy", 8e8}, {"surjection -n 1e8 -k 1e4 --format text", 1e8},
	} {
		b.Run("two_cores_vs_one/"+c.request, func(b *testing.B) {
			compareInTurns(b, 3, p.task(b, c.values, c.request+backbone+" --jobs 2"), p.task(b, c.values, c.request+backbone+" --jobs 1"))
		})
	}
	// The baseline is the default method, of the command that RANDGEN_BASELINE names if it is set.
	baseline := p
	if path := os.Getenv("RANDGEN_BASELINE"); path != "" {
		baseline = program(path)
	}
	for _, states := range []int{10, 100} {
		for _, method := range []string{"backbone", "descent"} {
			if request := fmt.Sprintf("dfa -n %d --count %d --format json --jobs 1", states, 4e6/states); baseline != p || method == "backbone" {
				b.Run(fmt.Sprintf("batch_of_%d_states/%s", states, method), func(b *testing.B) {
					compareInTurns(b, 3, p.task(b, 8e6, request+" --method "+method), baseline.task(b, 8e6, request))
				})
			}
		}
	}
}
