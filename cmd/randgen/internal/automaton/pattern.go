package automaton

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/regex"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/text/textfile"
	"github.com/randgen-go/randgen/pattern"
)

// IsPattern reports whether a file is read as regex. No content could tell, since
// nearly any text is a pattern.
func (f *Reader) IsPattern(path string) bool {
	return f.From.Value == string(dfa.Regex) || !f.From.Given && slices.Contains(regexFormat.Extensions, strings.ToLower(filepath.Ext(path)))
}

// RangeOver lets "." in later patterns range over the letters of a file, unless a
// flag names others.
func (f *Reader) RangeOver(file File) {
	known := map[string]bool{}
	for i := range file.Len() {
		a := file.Header(i)
		for letter := range a.Letters {
			if name := a.Letter(letter); utf8.RuneCountInString(name) == 1 && !known[name] {
				f.characters, known[name] = append(f.characters, name), true
			}
		}
	}
}

// Pattern returns the minimal DFA of the pattern of --regex, as if a file held it.
func (f *Reader) Pattern(in *input.Flags, expression string) (File, error) {
	return f.pattern(in, expression, false)
}

// AnyPattern is [Reader.Pattern], but gives an NFA if the DFA is too large.
func (f AnyReader) AnyPattern(in *input.Flags, expression string) (File, error) {
	return f.pattern(in, expression, true)
}

func (f *Reader) pattern(in *input.Flags, expression string, orNFA bool) (File, error) {
	file := File{Path: "--regex", Format: dfa.Regex}
	err := f.addPattern(in, &file, expression, orNFA)
	return file, err
}

// addPattern adds the automaton of a pattern to a file.
func (f *Reader) addPattern(in *input.Flags, file *File, expression string, orNFA bool) error {
	letters, err := f.Letters(in)
	if err != nil {
		return err
	}
	if letters == nil {
		letters = f.characters
	}
	var a *dfa.Automaton
	p, err := regex.Compile(in.Command, in.Memory(), expression, letters)
	if err == nil {
		a, err = p.Automaton()
	}
	switch {
	case err == nil:
		return file.add(in, a)
	case !orNFA || !errors.Is(err, randgen.ErrTooLarge):
		return err
	}
	options := []pattern.Option{pattern.MaxBytes(in.Memory().TableBytes())}
	if letters != nil {
		options = append(options, pattern.Alphabet([]rune(strings.Join(letters, ""))))
	}
	instead, failure := pattern.CompileNFA(in.Command.Context(), expression, options...)
	if failure != nil {
		return err // which names the flag, if there is one
	}
	return file.addNFA(in, instead)
}

// parsePatterns takes a pattern from each line that is not blank. Spaces are letters.
func (f *Reader) parsePatterns(in *input.Flags, path, text string, orNFA bool) (File, error) {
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
		err := f.addPattern(in, &file, line, orNFA)
		if err == nil && file.Len()%64 == 0 {
			err = in.Afford(0)
		}
		if err != nil {
			return file, textfile.At(number, err)
		}
	}
	if file.Len() == 0 {
		return file, usage.Errorf("the file holds no pattern; () is that of the empty word")
	}
	return file, nil
}
