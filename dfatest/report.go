package dfatest

import (
	"fmt"
	"slices"

	"github.com/randgen-go/randgen/dfa"
)

// A Report is the outcome of a search.
type Report struct {
	Seed    uint64   // with the same options, it gives the same search
	Runs    int      // the inputs tried, a failing one included
	Listed  int      // how many of them came from the lists of the smallest
	Failure *Failure // nil if all passed
}

// String sums the search up in a line.
func (r Report) String() string {
	f := r.Failure
	switch {
	case f == nil && r.Listed == 0:
		return fmt.Sprintf("passed %s", counted(r.Runs, "run"))
	case f == nil:
		return fmt.Sprintf("passed %s: all %d of the smallest inputs, and %d drawn", counted(r.Runs, "run"), r.Listed, r.Runs-r.Listed)
	}
	return f.story(r.Runs)
}

func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprint(count, " ", noun)
}

// A Failure is an input that fails, as small as shrinking could make it.
type Failure struct {
	Automaton *dfa.Automaton
	Second    *dfa.Automaton // of a pair, and else nil
	Request   *Request       // of [SearchRequests], in place of the two above
	Err       error          // what the property returned for it

	Run         int // of the search, from 1, that found it
	FoundStates int // the states of the input before shrinking, or the letters in its patterns
	ShrinkRuns  int
	Ending      Ending

	// The input failed again Repeats times in Tries runs. They differ for a failure
	// that comes and goes.
	Repeats, Tries int
}

// Summary says in a line how the failure was found and shrunk.
func (f *Failure) Summary() string { return f.story(f.Run) }

func (f *Failure) story(run int) string {
	size, unit := statesOf(f.input()), "state"
	if f.Request != nil {
		size, unit = f.Request.size()
	}
	found := fmt.Sprintf("run %d failed, on %s", run, counted(f.FoundStates, unit))
	if f.Ending == Unrepeatable {
		return found + "; the failure does not repeat, so it was not shrunk"
	}
	shrunk := fmt.Sprintf("%s; shrinking took %s to %s, %v", found, counted(f.ShrinkRuns, "run"), counted(size, unit), f.Ending)
	if f.Repeats < f.Tries {
		return fmt.Sprintf("%s; the failure comes and goes, and repeated in %d of %d runs", shrunk, f.Repeats, f.Tries)
	}
	return shrunk
}

func (f *Failure) input() input {
	return slices.DeleteFunc(input{f.Automaton, f.Second}, func(a *dfa.Automaton) bool { return a == nil })
}

// An Ending says why shrinking stopped.
type Ending int

// The endings.
const (
	LocalMinimum Ending = iota // no single step gives a smaller failure
	OutOfBudget                // the budget was spent first
	Unrepeatable               // a failure did not repeat, so the input is as it was found
	Unfinished                 // the input is the smallest so far
)

// String returns the ending in words.
func (e Ending) String() string {
	switch e {
	case LocalMinimum:
		return "a local minimum"
	case OutOfBudget:
		return "the end of the budget"
	case Unrepeatable:
		return "a failure that does not repeat"
	case Unfinished:
		return "the smallest so far"
	}
	return fmt.Sprintf("Ending(%d)", int(e))
}
