package dfa

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/format/att"
	"github.com/randgen-go/randgen/internal/format/dot"
	"github.com/randgen-go/randgen/internal/format/fado"
	"github.com/randgen-go/randgen/internal/format/jflap"
	"github.com/randgen-go/randgen/internal/format/json"
	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// Read reads a file that holds one automaton, in UTF-8, UTF-16 or UTF-32. It tells
// the format by content: [JSON], [DOT], [LearnLib], [ATT], [FAdo] or [JFLAP].
// For a model that is not a deterministic finite automaton, or that can be read in
// two ways, it returns [randgen.ErrInvalid] and names the cause.
// docs/automaton-files.md has the dialects and the limits.
func Read(r io.Reader, options ...ReadOption) (*Automaton, error) {
	automata, err := ReadAll(r, options...)
	if err != nil {
		return nil, err
	}
	if len(automata) > 1 {
		return nil, fmt.Errorf("%w: the file holds %d automata, not one", randgen.ErrInvalid, len(automata))
	}
	return automata[0], nil
}

// ReadAll is [Read] for a file of one or more automata.
func ReadAll(r io.Reader, options ...ReadOption) ([]*Automaton, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	automata, _, err := Parse(text, options...)
	return automata, err
}

// ReadJSON reads a file that holds one automaton in the [JSON] format.
func ReadJSON(r io.Reader) (*Automaton, error) { return Read(r, From(JSON)) }

// ReadAllJSON reads one or more automata in the [JSON] format, each on one line
// or spread over many, in UTF-8 or UTF-16. It ignores fields that it does not know.
func ReadAllJSON(r io.Reader) ([]*Automaton, error) { return ReadAll(r, From(JSON)) }

// Parse is [ReadAll] for a string, and also returns the format. That is [DOT] for
// a drawing of this package, and [LearnLib] for any other graph.
func Parse(text string, options ...ReadOption) (automata []*Automaton, format Format, err error) {
	var r reading
	if slices.ContainsFunc(options, func(o ReadOption) bool { return o == nil }) {
		return nil, "", fmt.Errorf("%w: an option is nil", randgen.ErrInvalid)
	}
	for _, option := range options {
		option(&r)
	}
	if err := r.validate(); err != nil {
		return nil, "", err
	}
	if r.Text = text; !isDecoded(text) {
		if r.Text, err = textfile.Decode([]byte(text), nil); err != nil {
			return nil, "", err
		}
	}
	r.Use = func(m *model.Automaton) error {
		automata = append(automata, fromModel(m))
		return automata[len(automata)-1].Validate()
	}
	if format, err = r.read(); err != nil {
		return nil, "", err
	}
	if len(automata) == 0 {
		return nil, "", fmt.Errorf("%w: the file holds no automaton", randgen.ErrInvalid)
	}
	return automata, format, nil
}

// isDecoded reports whether decoding would only copy the text.
func isDecoded(text string) bool {
	changed := func(part string) bool { return strings.Contains(text, part) }
	return utf8.ValidString(text) && !slices.ContainsFunc([]string{"\r", "\x00", "\x1a", "\ufeff"}, changed)
}

func (r *reading) read() (format Format, err error) {
	if format = r.format; format == "" {
		if format, err = detect(r.Text); err != nil {
			return "", err
		}
	}
	switch format {
	case JSON:
		return format, json.Read(&r.Source)
	case ATT:
		return format, att.Read(&r.Source)
	case FAdo:
		return format, fado.Read(&r.Source)
	case JFLAP:
		return format, jflap.Read(&r.Source)
	case DOT, LearnLib:
		if isDrawing, err := dot.Read(&r.Source); isDrawing || err != nil {
			return DOT, err
		}
		return LearnLib, nil
	}
	return "", fmt.Errorf("%w: the format %q cannot be read", randgen.ErrInvalid, string(format))
}

// detect tells the format by how the text begins.
func detect(text string) (Format, error) {
	start := dot.SkipComments(text) // FAdo's are among those of DOT
	switch {
	case start == "":
		return "", fmt.Errorf("%w: the file holds no automaton; --from att takes an empty file for the empty language", randgen.ErrInvalid)
	case start[0] == '{' || start[0] == '[' || textfile.IsJSON(text):
		return JSON, nil
	case start[0] == '<':
		return JFLAP, nil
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
		return "", textfile.Errorf(line, "a mermaid drawing cannot be read; json, dot, att, fado and jflap can")
	}
	return "", textfile.Errorf(line, "%.30q begins no automaton in json, dot, att, fado or jflap", first)
}
