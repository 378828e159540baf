package automaton

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/regex"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// IsPattern reports whether a file is read as regex. No content could tell, since
// nearly any text is a pattern.
func (f *Reader) IsPattern(path string) bool {
	return f.From.Value == string(dfa.Regex) || !f.From.Given && slices.Contains(regexFormat.Extensions, strings.ToLower(filepath.Ext(path)))
}

// RangeOver lets "." in later patterns range over the letters of an automaton,
// unless a flag names others.
func (f *Reader) RangeOver(a *dfa.Automaton) {
	for letter := range a.Letters {
		if name := a.Letter(letter); utf8.RuneCountInString(name) == 1 {
			f.characters = append(f.characters, name)
		}
	}
}

// Pattern returns the minimal DFA of the pattern of --regex, as if a file held it.
func (f *Reader) Pattern(in *input.Flags, expression string) (File, error) {
	a, err := f.compile(in, expression)
	return File{Path: "--regex", Format: dfa.Regex, Automata: []*dfa.Automaton{a}}, err
}

func (f *Reader) compile(in *input.Flags, expression string) (*dfa.Automaton, error) {
	letters, err := f.Letters(in)
	if err != nil {
		return nil, err
	}
	if letters == nil {
		letters = f.characters
	}
	p, err := regex.Compile(in.Command, in.Memory(), expression, letters)
	if err != nil {
		return nil, err
	}
	return p.Automaton()
}

// parsePatterns takes a pattern from each line that is not blank. Spaces are letters.
func (f *Reader) parsePatterns(in *input.Flags, path, text string) (File, error) {
	file, number := File{Format: dfa.Regex}, 0
	if f.Kind.Given && f.Kind.Value != dfa.Acceptor.String() {
		return file, usage.Errorf("a pattern is a dfa, not a %s", f.Kind.Value)
	}
	for line := range strings.SplitSeq(text, "\n") {
		if number++; strings.TrimSpace(line) == "" {
			continue
		}
		if strings.TrimSpace(line) != line && !strings.HasSuffix(line, `\ `) {
			usage.Warn("%s: the blanks at the ends of a pattern are letters of it", input.Name(path))
		}
		a, err := f.compile(in, line)
		if err == nil && number%64 == 0 {
			err = in.Afford(0)
		}
		if err != nil {
			return file, textfile.At(number, err)
		}
		file.Automata = append(file.Automata, a)
	}
	if file.Automata == nil {
		return file, usage.Errorf("the file holds no pattern; () is that of the empty word")
	}
	return file, nil
}
