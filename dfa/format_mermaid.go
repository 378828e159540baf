package dfa

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/randgen-go/randgen/internal/emit"
)

// checkMermaidSize applies Mermaid's default limits of 500 edges, of which the
// start arrow is one, and 50,000 characters.
func checkMermaidSize(a *Automaton) error {
	if a.States*a.Letters >= 500 {
		return tooLargeToDraw(Mermaid, "499 transitions")
	}
	const perTransition = 64 // for its arrow, its state and an output
	perState := 0
	for letter := range a.Letters {
		perState += len(escapeMermaid(a.Letter(letter))) + perTransition
	}
	if a.States*perState > 50_000 {
		return tooLargeToDraw(Mermaid, "50,000 characters")
	}
	return nil
}

func mermaidObstacle(_ *Automaton, name string) string {
	// HTML reads the codes of these characters as other characters.
	if strings.ContainsFunc(name, func(r rune) bool { return r == 0 || r >= 0x80 && r < 0xa0 }) {
		return "HTML has no code for this control character"
	}
	return ""
}

// escapeMermaid writes all but ASCII letters and digits as entity codes, since
// Mermaid reads punctuation as syntax, Markdown or HTML.
func escapeMermaid(name string) string {
	var text strings.Builder
	for _, r := range name {
		if isAlphanumeric(r) {
			text.WriteRune(r)
		} else {
			fmt.Fprintf(&text, "#%d;", r)
		}
	}
	return text.String()
}

func isAlphanumeric(r rune) bool { return r < 0x80 && (unicode.IsLetter(r) || unicode.IsDigit(r)) }

// writeMermaid does without the dot library's Mermaid output, which
// leaves Markdown and entity codes in labels active.
func writeMermaid(w *emit.Writer, a *Automaton) {
	w.Text("flowchart LR\n")
	for state := range a.States {
		opening, closing := `(("`, `"))`
		if a.accepts(state) {
			opening, closing = `((("`, `")))`
		}
		w.Text("    s").Int(int64(state)).Text(opening).Text(a.stateLabel(state)).Text(closing).Byte('\n')
	}
	w.Text("    start[ ] --> s").Int(int64(a.Initial)).Text("\n    style start fill:none,stroke:none\n")
	separator := a.separator("<br>")
	for state := range a.States {
		for _, arrow := range a.arrows(state, escapeMermaid) {
			w.Text("    s").Int(int64(state)).Text(` -->|"`).Text(strings.Join(arrow.labels, separator))
			w.Text(`"| s`).Int(int64(arrow.to)).Byte('\n')
		}
	}
}
