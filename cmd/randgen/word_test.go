package main

import (
	"fmt"
	"testing"
)

func TestWordsAndTracesDoNotDependOnWorkers(t *testing.T) {
	for command, count := range map[string]int{
		"word -n 0..30 -k 9 --use 0..5 --max-uses 9": 900, "word -n 1..50 --regex [aé]+(b|cd)*": 2000,
		"word -n 3..20 -k 3 --method rank": 500, "word -n 3e5..4e5 -k 26 --use 3..9 --method backbone": 3,
		"traces testdata/input/rare.json -n 0..99 --balanced --format json":                              900,
		"traces testdata/input/narrow.json -n 0..99 --format text":                                       900,
		"traces testdata/stored/dfa.json -n 0..12 --balanced --lengths uniform --distinct --format json": 500,
	} {
		part := func(first, count, jobs int) string {
			return outputOf(t, fmt.Sprintf("%s --seed 5 --first %d --count %d --jobs %d", command, first, count, jobs))
		}
		if want := part(0, count, 1); part(0, 1, 4)+part(1, count-1, 5) != want {
			t.Errorf("%s: the output differs", command)
		}
	}
}
