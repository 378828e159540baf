package automata

import (
	"fmt"
	"os"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/automaton"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// rewriteFlags are those of the commands that read automata, change them and write them.
type rewriteFlags struct {
	*automaton.Reader
	memory *budget.Cap
	in     *input.Flags
	out    *output.Flags
}

func newRewriteFlags(c *cobra.Command) rewriteFlags {
	f := rewriteFlags{Reader: automaton.NewReader(c), memory: budget.NewCap(c), out: output.New(c, automaton.Formats...)}
	f.in = input.New(c, f.memory)
	f.out.AllowDir("dir", "write a file for each automaton")
	automaton.ExplainFollowInput(c)
	return f
}

// rewrite writes what change makes of each automaton of a file. It writes nothing
// unless the format holds them all.
func (f rewriteFlags) rewrite(file automaton.File, change func(*dfa.Automaton) (*dfa.Automaton, error)) (err error) {
	automaton.FollowInput(f.out, file.Format)
	format := dfa.Format(f.out.Format.Name)
	if format != file.Format { // what one file held, one can hold
		if err := f.out.CheckCount(uint64(len(file.Automata))); err != nil {
			return err
		}
	}
	if err := file.AffordWork(f.in); err != nil {
		return err
	}
	for i, a := range file.Automata {
		if a, err = change(a); err == nil {
			err = a.CheckFormat(format)
		}
		if err != nil {
			return file.At(i, err)
		}
		file.Automata[i] = a
	}
	f.warn(file.Automata, format)
	if f.out.Dir.Given {
		return f.writeEach(file.Automata, format)
	}
	return f.out.Write(func(to *os.File) error { return writeAll(to, file.Automata, format) })
}

// warn speaks of the first automaton that gives cause.
func (f rewriteFlags) warn(automata []*dfa.Automaton, format dfa.Format) {
	if i := slices.IndexFunc(automata, func(a *dfa.Automaton) bool { return a.Caveats(format) != nil }); i >= 0 {
		automaton.WarnOfCaveats(automata[i], format)
	}
	a := automata[0]
	if format == dfa.ATT && !slices.Equal(a.Alphabet, f.Labels) && !hasDefaultLetters(a) {
		usage.Note("att has no names: its labels 1, 2, ... stand for %.200s", dfa.Word(a.Alphabet))
	}
}

func hasDefaultLetters(a *dfa.Automaton) bool {
	unnamed := dfa.Automaton{Letters: a.Letters}
	for letter, name := range a.Alphabet {
		if name != unnamed.Letter(letter) {
			return false
		}
	}
	return true
}

func (f rewriteFlags) writeEach(automata []*dfa.Automaton, format dfa.Format) error {
	if err := f.out.MakeDir(); err != nil {
		return err
	}
	digits := len(strconv.Itoa(len(automata) - 1))
	for i, a := range automata {
		if err := f.out.WriteInDir(fmt.Sprintf("%0*d", digits, i), func(to *os.File) error { return a.Write(to, format) }); err != nil {
			return err
		}
	}
	return nil
}

func writeAll(to *os.File, automata []*dfa.Automaton, format dfa.Format) error {
	w, first := emit.NewWriter(to), automata[0]
	if format == dfa.NPY && len(automata) > 1 {
		if slices.ContainsFunc(automata, func(a *dfa.Automaton) bool { return a.States != first.States || a.Letters != first.Letters }) {
			return usage.Errorf("one npy array cannot hold tables of different sizes; use --dir DIR for a file each")
		}
		emit.NPYHeader[int32](w, int64(len(automata)), int64(first.States), int64(first.Letters))
		for _, a := range automata {
			emit.Binary(w, a.Transitions, 0)
		}
		return w.Flush()
	}
	for _, a := range automata {
		if err := a.Write(w, format); err != nil {
			return err
		}
	}
	return w.Flush()
}
