// Echo is an adapter that does no work: it answers with the automaton that it is given.
package main

import (
	"bufio"
	"fmt"
	"os"
	"strings"
)

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		id, _, _ := strings.Cut(lines.Text(), ",")
		if _, automaton, isRequest := strings.Cut(lines.Text(), `"automata":[`); isRequest {
			fmt.Printf("%s,\"result\":%s}\n", id, strings.TrimSuffix(automaton, "]}"))
		} else {
			fmt.Println(lines.Text())
		}
	}
}
