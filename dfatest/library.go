package dfatest

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/nfa"
)

// A Library holds the functions that [CheckLibrary] tests. Those that are nil are
// left out, and one may decline an input with [errors.ErrUnsupported]. The constants
// of [Operation] say what each must return.
type Library struct {
	Determinize func(a *nfa.Automaton) (*dfa.Automaton, error)
	Minimize    func(a *nfa.Automaton) (*dfa.Automaton, error)

	// Rewrite is anything that must keep the language, such as the removal of epsilon edges.
	Rewrite    func(a *nfa.Automaton) (*nfa.Automaton, error)
	Complement func(a *nfa.Automaton) (*nfa.Automaton, error)
	Reverse    func(a *nfa.Automaton) (*nfa.Automaton, error)
	Star       func(a *nfa.Automaton) (*nfa.Automaton, error)

	Union         func(a, b *nfa.Automaton) (*nfa.Automaton, error)
	Intersection  func(a, b *nfa.Automaton) (*nfa.Automaton, error)
	Difference    func(a, b *nfa.Automaton) (*nfa.Automaton, error)
	Concatenation func(a, b *nfa.Automaton) (*nfa.Automaton, error)

	IsEmpty      func(a *nfa.Automaton) (bool, error)
	IsFinite     func(a *nfa.Automaton) (bool, error)
	IsUniversal  func(a *nfa.Automaton) (bool, error)
	IsEquivalent func(a, b *nfa.Automaton) (bool, error)
	IsIncluded   func(a, b *nfa.Automaton) (bool, error)
	Accepts      func(a *nfa.Automaton, word dfa.Word) (bool, error)

	Count    func(a *nfa.Automaton, length int) (*big.Int, error)
	Words    func(a *nfa.Automaton, length int) ([]dfa.Word, error)
	Shortest func(a *nfa.Automaton) (word dfa.Word, exists bool, err error)

	// Compile is given patterns, of [DefaultSyntax] unless the option [Patterns] says otherwise.
	Compile func(pattern string) (*nfa.Automaton, error)
}

// CheckLibrary fails the test if a function of the library gives a wrong answer,
// returns an error or panics. It searches each on its own, as [SearchRequests] does,
// and prints all the failures shrunk. The seed, and a call of t.Fatal, work as in [Check].
func CheckLibrary(t TB, library Library, options ...Option) {
	t.Helper()
	c, err := checkConfig(requestDefaults(options))
	functions := library.functions()
	if err == nil && len(functions) == 0 {
		err = errNilFunction
	}
	if err != nil {
		t.Fatalf("dfatest: %v", err)
		return
	}
	var faults []string
	for _, f := range functions {
		own := func(own *config) {
			if own.patterns = f.compiles; !c.patterns {
				own.syntax = DefaultSyntax
			}
		}
		holds := onStop(f.holds, func(r Request) {
			last := fmt.Sprintf("%s: stopped on %s", f.name, showRequest(&r))
			t.Logf("%s\n%s", strings.Join(append(slices.Clip(faults), last), "\n\n"), c.replayLine(t))
		})
		outcome, err := SearchRequests(t.Context(), f.op, holds, append(slices.Clip(options), Seed(c.seed), own)...)
		for _, failure := range outcome.Failures {
			faults = append(faults, fmt.Sprintf("%s: %v\n%s\n%s", f.name, failure.Err, failure.Summary(), showRequest(failure.Request)))
		}
		if err == nil && outcome.Runs == 0 {
			err = errors.New("no input was supported")
		}
		if err != nil {
			faults = append(faults, fmt.Sprintf("dfatest: %s: %v", f.name, err))
			continue
		}
		t.Logf("%s%s", f.name, strings.TrimPrefix(outcome.String(), string(f.op)))
	}
	if faults != nil {
		t.Fatalf("%s\n%s", strings.Join(faults, "\n\n"), c.replayLine(t))
	}
}

// showRequest writes a request for people, and then its automata for [nfa.Read].
func showRequest(r *Request) string {
	text := r.String()
	for _, a := range r.Automata {
		var line strings.Builder
		if r.Patterns == nil && len(a.Edges) <= maxJSONCells && a.Write(&line, dfa.JSON) == nil {
			text += "\njson: " + strings.TrimSpace(line.String())
		}
	}
	return text
}
