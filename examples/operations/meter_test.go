package main

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/words"
)

var bug = flag.Bool("bug", false, "fuzz the meter that has the planted bug")

func seed(t testing.TB, corpus words.Corpus) {
	if err := words.Seed(corpus, rand.NewPCG(1, 2), 15, strings.Split(operations, ""), 50); err != nil {
		t.Fatal(err)
	}
}

func FuzzMeter(f *testing.F) {
	slots := len(kinds)
	if *bug {
		slots = buggySlots
	}
	seed(f, f)
	f.Fuzz(func(t *testing.T, sequence []byte) {
		if losesEvents(slots, sequence) {
			t.Errorf("the sequence %s loses an event", sequence)
		}
	})
}

type hitCounter int

func (hits *hitCounter) Add(args ...any) {
	if losesEvents(buggySlots, args[0].([]byte)) {
		*hits++
	}
}

func TestSeedsFindThePlantedBug(t *testing.T) {
	var hits hitCounter
	if seed(t, &hits); hits == 0 {
		t.Error("no seed finds the bug")
	}
}
