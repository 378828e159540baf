// Minimiser finds a planted bug in a small DFA minimiser, and shrinks the automaton
// that shows it. TestMinimise does the same under go test.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
)

func main() {
	report, err := dfatest.Search(context.Background(), func(_ context.Context, a *dfa.Automaton) error {
		return dfatest.MinimalOf(a, minimise(a))
	}, dfatest.States(12, 50), dfatest.Seed(1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report)
	if report.Failure != nil {
		fmt.Println(report.Failure.Err)
		fmt.Println(report.Failure.Automaton)
	}
}
