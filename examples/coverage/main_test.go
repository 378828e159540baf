package main

import (
	"flag"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

var targetName = flag.String("target", "", "the package that parses each line of standard input")

// The program runs this test in a binary that counts the statements of the target.
func TestParseCorpus(t *testing.T) {
	i := slices.IndexFunc(targets, func(t target) bool { return t.name == *targetName })
	if i < 0 {
		t.Skip("no -target is named")
	}
	for text := range strings.SplitSeq(string(stattest.Must(io.ReadAll(os.Stdin))), "\n") {
		_ = targets[i].parse(text) // most words are errors, and none may panic
	}
}

func TestCorporaDifferOnlyInTheirTokens(t *testing.T) {
	goParser := targets[0]
	for i, want := range [][2]int{{40, 75}, {len(goParser.tokens), len(goParser.tokens)}, {1, 10}} {
		for _, text := range stattest.Must(drawCorpus(goParser, laws[i], 20, 100, 1)) {
			tokens := slices.Sorted(strings.FieldsSeq(text))
			if length, different := len(tokens), len(slices.Compact(tokens)); length != 100 || different < want[0] || different > want[1] {
				t.Errorf("law %d gives %d tokens, %d of them different", i, length, different)
			}
		}
	}
	if goParser.parse("x ++") != nil || goParser.parse("++") == nil {
		t.Error("a word is not parsed as the body of a function")
	}
}
