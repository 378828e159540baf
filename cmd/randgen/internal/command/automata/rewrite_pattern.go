package automata

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/automaton"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/nfa"
)

func maxPatternFlag(c *cobra.Command) *setting.Flag[int64] {
	return setting.Size(c, "max-pattern", "bytes past which a pattern of --format regex is given up").WithDefault(c, nfa.DefaultMaxPattern)
}

// A withPattern is an automaton whose pattern has been made, so that writing cannot fail halfway.
type withPattern struct {
	automaton.Writable
	pattern string
}

func (a withPattern) Write(w io.Writer, _ dfa.Format) error {
	_, err := io.WriteString(w, a.pattern+"\n")
	return err
}

func (f rewriteFlags) patternOf(a automaton.Writable) (_ automaton.Writable, err error) {
	acceptor, isNFA := a.(*nfa.Automaton)
	if !isNFA {
		if acceptor, err = automaton.ToNFA(f.in, a.(*dfa.Automaton)); err != nil {
			return nil, err
		}
	}
	pattern, err := acceptor.Pattern(f.in.Command.Context(), setting.Int(f.maxPattern.Value), nfa.Reserve(f.in.Afford))
	if errors.Is(err, nfa.ErrPattern) {
		err = fmt.Errorf("%w; --max-pattern raises it", err)
	}
	return withPattern{a, pattern}, err
}
