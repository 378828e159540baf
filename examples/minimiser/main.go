// Minimiser finds a planted bug in a small DFA minimiser by random testing, and
// prints the command that draws the failing automaton again.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
)

func main() {
	const seed, states, letters, tests = 1, 12, 2, 10_000
	for index := range uint64(tests) {
		// This is the source that the command uses for --seed and --first.
		a, err := dfa.Random(randgen.NewSource(seed, index), states, letters)
		if err != nil {
			log.Fatal(err)
		}
		equivalent, word, err := a.Equivalent(context.Background(), minimise(a))
		if err != nil {
			log.Fatal(err)
		}
		if !equivalent {
			text := ""
			for _, letter := range word {
				text += a.Letter(int(letter))
			}
			fmt.Printf("automaton %d: minimising changes the verdict on %q\n", index, text)
			fmt.Printf("randgen dfa -n %d -k %d --seed %d --first %d\n", states, letters, seed, index)
			return
		}
	}
	fmt.Println("no bug in", tests, "automata")
}
