package bench

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// released returns the command that RANDGEN_BASELINE names.
func released(b *testing.B) program {
	path := os.Getenv("RANDGEN_BASELINE")
	if path == "" {
		b.Skip("RANDGEN_BASELINE must hold the path of the command to compare with")
	}
	return program(path)
}

func BenchmarkStartUpVsRelease(b *testing.B) {
	baseline, p := released(b), build(b)
	for _, request := range []string{"word -n 8 -k 3", "dfa -n 8", "partition -n 10"} {
		b.Run(request, func(b *testing.B) { compareInTurns(b, 101, p.task(b, 1, request), baseline.task(b, 1, request)) })
	}
}

func BenchmarkShortWordsVsRelease(b *testing.B) {
	baseline, p := released(b), build(b)
	for _, class := range []string{
		"-n 8 -k 3", "-n 12 --alphabet abcdef", "-n 4..12 -k 26 --min-uses 0", "-n 10 -k 26 --use 2..5 --format json",
		"-n 12 --class a-z --class 0-9", "-n 5..20 --regex [a-z]+@[a-z]+", "-n 8 -k 3 --method backbone",
	} {
		request := "word --count 1e6 --jobs 1 " + class
		b.Run(class, func(b *testing.B) { compare(b, p.task(b, 1e6, request), baseline.task(b, 1e6, request)) })
	}
}

func BenchmarkCountsVsRelease(b *testing.B) {
	baseline, p := released(b), build(b)
	for _, class := range []string{
		"dfa -n 5000", "dfa -n 707 --strongly-connected", "partition -n 10000", "partition -n 1e5 -k 1000",
		"partition -n 3000 --min-size 2", "partition -n 50000 --max-size 3",
	} {
		counting := func(p program) task { // which takes no seed
			return task{run: func() {
				if err := exec.CommandContext(b.Context(), string(p), strings.Fields("count "+class)...).Run(); err != nil {
					b.Fatal(err)
				}
			}}
		}
		b.Run(class, func(b *testing.B) { compareInTurns(b, 3, counting(p), counting(baseline)) })
	}
}

// These lie at the borders of the requests for which the command suggests backbone.
func BenchmarkHintedBackboneVsDescent(b *testing.B) {
	p := build(b)
	for _, request := range []string{
		"dfa -n 10 --count 1e6 --format json", "dfa -n 150 --count 2e5 --format json", "dfa -n 1e4 --count 2000 --format json", "dfa -n 2e7 --format att",
		"partition -n 1e5 -k 2 --count 400 --format rgs", "partition -n 1e5 --count 400 --format rgs",
		"surjection -n 1e5 -k 2 --count 400", "surjection -n 1e5 -k 9e4 --count 400",
		"word -n 1e5 -k 2 --count 1000",
	} {
		b.Run(request, func(b *testing.B) {
			compareInTurns(b, 3, p.task(b, 1, request+" --jobs 1 --method backbone"), p.task(b, 1, request+" --jobs 1"))
		})
	}
}
