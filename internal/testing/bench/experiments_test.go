package bench

import (
	"cmp"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/randgen-go/randgen/experiment"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// cpuTime runs the command, and returns its time on all cores together. Unlike the
// clock, that holds on a busy machine.
func (p program) cpuTime(b *testing.B, args string) time.Duration {
	command := exec.CommandContext(b.Context(), string(p), strings.Fields(args)...)
	if err := command.Run(); err != nil {
		b.Fatal(args, ": ", err)
	}
	return command.ProcessState.UserTime() + command.ProcessState.SystemTime()
}

// share reports the time of the slowest of some calls as a share of that of others in
// a row. Each call counts with its best turn, so run it with -benchtime 3x.
func (p program) share(b *testing.B, ours, baseline []string) {
	calls := slices.Concat(ours, baseline)
	cpu, clock := make([]time.Duration, len(calls)), make([]time.Duration, len(calls))
	keepBest := func(best *time.Duration, turn time.Duration) { *best = min(cmp.Or(*best, turn), turn) }
	for b.Loop() {
		for i, args := range calls {
			start := time.Now()
			keepBest(&cpu[i], p.cpuTime(b, args+" --seed 1"))
			keepBest(&clock[i], time.Since(start))
		}
	}
	b.ReportMetric(0, "ns/op")
	for unit, times := range map[string][]time.Duration{"share-of-cpu": cpu, "share-of-clock": clock} {
		total := time.Duration(0)
		for _, spent := range times[len(ours):] {
			total += spent
		}
		b.ReportMetric(float64(slices.Max(times[:len(ours)]))/float64(total), unit)
	}
}

func BenchmarkSweepVsItsRuns(b *testing.B) {
	p := build(b)
	for _, c := range []struct{ call, sizes string }{
		{"partition --measure largest --count 1000 --summary", "1e3..1e18x10"},
		{"dfa --measure depth --count 200", "100..12800x2"},
		{"surjection -k n/3 --measure largest --count 100", "10..1000+10"},
	} {
		b.Run(c.call, func(b *testing.B) {
			var runs []string
			for _, n := range stattest.Must(experiment.Sizes(c.sizes)) {
				runs = append(runs, fmt.Sprint(c.call, " -n ", n))
			}
			p.share(b, []string{c.call + " --sweep n=" + c.sizes}, runs)
		})
	}
}

func BenchmarkHalfVsWhole(b *testing.B) {
	const backbone = " --method backbone --format "
	p := build(b)
	for _, call := range []string{
		"dfa -n 2e9" + backbone + "npy", "dfa -n 1e8" + backbone + "json", "dfa -n 3e7" + backbone + "att",
		"partition -n 1e9 -k 5e8" + backbone + "npy", "word -n 1e9 -k 26" + backbone + "text",
		"surjection -n 1e9 -k 1e4" + backbone + "npy", "surjection -n 1e8 -k 5e7" + backbone + "npy",
		"dfa --sweep n=10..1e4x10 --measure depth --count 400", "partition --sweep n=1e3..1e18x10 --measure largest --count 1000",
		"list partition -n 12 --format rgs",
	} {
		b.Run(call, func(b *testing.B) { p.share(b, []string{call + " --part 0/2", call + " --part 1/2"}, []string{call}) })
	}
}

func BenchmarkSummarize(b *testing.B) {
	const rows = 5e6
	p := build(b)
	for _, call := range []string{
		"partition -n 30 --count 5e6 --measure largest",
		"partition --sweep n=10..50+10 -k n/2 --count 1e6 --measure blocks,singletons,largest,smallest,size=2",
	} {
		for _, format := range []string{"csv", "json"} {
			b.Run(call+" "+format, func(b *testing.B) {
				path, spent := filepath.Join(b.TempDir(), "rows."+format), time.Duration(0)
				p.cpuTime(b, call+" --seed 1 -o "+path)
				for b.Loop() {
					spent += p.cpuTime(b, "summarize "+path)
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(rows*float64(b.N)/spent.Seconds()/1e6, "million-rows/cpu-s")
			})
		}
	}
}
