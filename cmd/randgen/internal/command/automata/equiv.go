package automata

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/automaton"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/quote"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/language/response"
	"github.com/randgen-go/randgen/internal/text/emit"
)

type equivFlags struct {
	*automaton.Reader
	in  *input.Flags
	out *output.Flags
}

// Equiv returns the command equiv.
func Equiv() *cobra.Command {
	c := &cobra.Command{
		Use:   "equiv A B",
		Short: "Tell whether two automata behave alike, or give a shortest word on which they differ",
		Long: `Tell whether the automata of two files behave alike. If so the status is 0. If not it is 1,
and the output has a shortest word on which they differ. Letters and outputs match by name.
Files of several automata are compared in pairs, or each against the other file's one.`,
		Example: `  randgen equiv target.json learned.dot
  randgen equiv solution.jff homework.jff --format json`,
		Args: cobra.ExactArgs(2),
	}
	f := equivFlags{Reader: automaton.NewReader(c), in: input.New(c, budget.NewCap(c)), out: output.New(c, output.Text, output.JSON)}
	c.RunE = func(_ *cobra.Command, args []string) error { return f.run(args) }
	return c
}

func (f equivFlags) run(paths []string) (err error) {
	if err := f.out.Prepare(); err != nil {
		return err
	}
	var files [2]automaton.File
	for i, path := range paths {
		if files[i], err = f.Read(f.in, path); err != nil {
			return err
		}
	}
	left, right := files[0].Automata, files[1].Automata
	if len(left) != len(right) && min(len(left), len(right)) > 1 {
		return usage.Errorf("%s holds %d automata and %s holds %d; give the same number, or one against many", input.Name(paths[0]), len(left), input.Name(paths[1]), len(right))
	}
	var verdict error
	lines, afforded := make([]string, max(len(left), len(right))), 0.0
	for i := range lines {
		pair := [2]*dfa.Automaton{left[i%len(left)], right[i%len(right)]}
		if bytes := compareBytes(pair); bytes > afforded {
			if err := f.in.Afford(bytes); err != nil {
				return err
			}
			afforded = bytes
		}
		alike, line, err := f.compare(pair, paths)
		if err != nil {
			return err
		}
		if lines[i] = line; !alike {
			verdict = usage.ErrVerdict
		}
	}
	err = f.out.Write(func(to *os.File) error {
		return emit.To(to, func(w *emit.Writer) {
			for _, line := range lines {
				w.Text(line).Byte('\n')
			}
		})
	})
	if err != nil && !errors.Is(err, output.ErrReaderGone) {
		return err
	}
	return errors.Join(verdict, err)
}

// compareBytes covers both tables over the letters of both, and the pairs of states.
func compareBytes(pair [2]*dfa.Automaton) float64 {
	states, letters := float64(pair[0].States+pair[1].States), float64(pair[0].Letters+pair[1].Letters)
	return states*(8*letters+96) + 128*letters
}

// compare returns the verdict, and the line that gives it.
func (f equivFlags) compare(pair [2]*dfa.Automaton, paths []string) (alike bool, line string, err error) {
	if pair[0].Kind != pair[1].Kind {
		return false, "", usage.Errorf("%s holds a %v and %s a %v, which cannot be compared", input.Name(paths[0]), pair[0].Kind, input.Name(paths[1]), pair[1].Kind)
	}
	for i := range pair {
		if pair[i], err = withLettersOf(pair[i], pair[1-i]); err != nil {
			return false, "", fmt.Errorf("%s: %w", input.Name(paths[i]), err)
		}
	}
	alike, word, err := pair[0].Compare(f.in.Command.Context(), pair[1])
	switch isJSON := f.out.Format.Name == output.JSON.Name; {
	case err != nil:
		return false, "", err
	case alike && isJSON:
		return true, `{"equivalent":true}`, nil
	case alike:
		return true, "equivalent", nil
	case isJSON:
		return false, `{"equivalent":false,"word":[` + strings.Join(quote.All(word, quote.JSON), ",") + "]}", nil
	}
	return false, fmt.Sprintf("different on %v: the first %s, the second %s", word, describeEnd(pair[0], word), describeEnd(pair[1], word)), nil
}

// withLettersOf lets the labels of an automaton from att stand for the letters of the other.
func withLettersOf(a, other *dfa.Automaton) (*dfa.Automaton, error) {
	switch {
	case a.Alphabet != nil || a.Letters > other.Letters && (other.Alphabet == nil || hasDefaultLetters(other)):
		return a, nil
	case a.Letters > other.Letters:
		return nil, usage.Errorf("label %d stands for no letter, as the other automaton has %d; name them with --alphabet or --tokens", a.Letters, other.Letters)
	}
	named := *a
	for letter := range a.Letters {
		named.Alphabet = append(named.Alphabet, other.Letter(letter))
	}
	return &named, nil
}

// describeEnd says what an automaton does at the end of a word.
func describeEnd(a *dfa.Automaton, word dfa.Word) string {
	known := make(map[string]bool, a.Letters)
	for letter := range a.Letters {
		known[a.Letter(letter)] = true
	}
	if i := slices.IndexFunc(word, func(name string) bool { return !known[name] }); i >= 0 {
		return fmt.Sprintf("has no letter %v", word[i:i+1])
	}
	switch last := response.Of(a, word); {
	case a.Kind == dfa.Acceptor:
		return [...]string{"rejects", "accepts"}[last]
	case last == dfa.None:
		return "has no transition"
	default:
		return fmt.Sprintf("gives %v", dfa.Word{a.OutputName(last)})
	}
}
