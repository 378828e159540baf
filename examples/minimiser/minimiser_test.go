package main

import (
	"flag"
	"testing"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
)

var bug = flag.Bool("bug", false, "leave the planted bug in, so that TestMinimise fails")

func TestMinimise(t *testing.T) {
	if !*bug {
		defer func(planted int) { slack = planted }(slack)
		slack = 0
	}
	dfatest.Check(t, func(a *dfa.Automaton) error {
		return dfatest.MinimalOf(a, minimise(a))
	}, dfatest.States(1, 20))
}
