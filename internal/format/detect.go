package format

import (
	"fmt"
	"strings"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/format/att"
	"github.com/randgen-go/randgen/internal/format/dot"
	"github.com/randgen-go/randgen/internal/format/json"
	"github.com/randgen-go/randgen/internal/format/mata"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// DeclaresNFA reports whether a text is in a form that is meant for NFAs, so that
// it is one even where it happens to be deterministic.
func DeclaresNFA(text string) bool {
	format, _ := detect(text)
	return format == Mata || format == JSON && json.HasNFA(text) || format == DOT && dot.DeclaresNFA(text)
}

// detect tells the format by how the text begins.
func detect(text string) (string, error) {
	start := dot.SkipComments(text) // FAdo's are among those of DOT
	switch {
	case start == "":
		return "", fmt.Errorf("%w: the file holds no automaton; --from att takes an empty file for the empty language", randgen.ErrInvalid)
	case start[0] == '{' || start[0] == '[' || textfile.IsJSON(text):
		return JSON, nil
	case start[0] == '<':
		return JFLAP, nil
	case mata.Begins(start):
		return Mata, nil
	case start[0] == '@':
		return FAdo, nil
	case dot.Begins(start):
		return DOT, nil
	case att.Begins(start):
		return ATT, nil
	}
	line := 1 + strings.Count(text[:len(text)-len(start)], "\n")
	first, _, _ := strings.Cut(start, "\n")
	switch {
	case strings.HasPrefix(first, "```") || strings.HasPrefix(first, "~~~"):
		return "", textfile.Errorf(line, "the automaton is inside a Markdown fence; remove the lines with %s", first[:3])
	case strings.HasPrefix(first, "flowchart"):
		return "", textfile.Errorf(line, "a mermaid drawing cannot be read; json, dot, att, fado, jflap and mata can")
	}
	return "", textfile.Errorf(line, "%.30q begins no automaton in json, dot, att, fado, jflap or mata; --from regex reads a pattern", first)
}
