// Package setting defines flags whose values have a syntax of their own.
package setting

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

// A Flag holds the value of a flag with its own syntax.
type Flag[T any] struct {
	Value T
	Given bool

	name, kind, text string
	parse            func(string) (T, error)
	changed          func() error // tells a flag that follows this one; see [Share]
	waits            bool         // whether it follows a flag that has no value yet
}

// Name returns the long name of the flag.
func (s *Flag[T]) Name() string { return s.name }

// String returns the value as it was typed.
func (s *Flag[T]) String() string { return s.text }

// Type returns what stands for the value in the help.
func (s *Flag[T]) Type() string { return s.kind }

// Set parses a value.
func (s *Flag[T]) Set(text string) (err error) {
	s.Value, err = s.parse(text)
	if s.text, s.Given = text, true; err == nil && s.changed != nil {
		return s.changed()
	}
	return err
}

// WithDefault sets the value that stands if the flag is not given.
func (s *Flag[T]) WithDefault(c *cobra.Command, value T) *Flag[T] {
	s.Value, s.text = value, fmt.Sprint(value)
	c.Flag(s.name).DefValue = s.text
	return s
}

// New adds a flag. Its names are "long" or "long,s".
func New[T any](c *cobra.Command, names, kind, help string, parse func(string) (T, error), completions ...string) *Flag[T] {
	name, shorthand, _ := strings.Cut(names, ",")
	s := &Flag[T]{name: name, kind: kind, parse: parse}
	c.Flags().VarP(s, name, shorthand, help)
	complete := cobra.FixedCompletions(completions, cobra.ShellCompDirectiveNoFileComp)
	if kind == "FILE" || kind == "DIR" {
		complete = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	}
	cobra.CheckErr(c.RegisterFlagCompletionFunc(name, complete))
	return s
}

// Agree takes the size that another input implies, and checks the flag against it.
func Agree(c *cobra.Command, flag *Flag[int64], implied int64, input string) error {
	if flag.waits {
		return usage.Errorf("%s %s and %s exclude each other", usage.FlagName(c.Flag(flag.name)), flag.text, input)
	}
	if flag.Given && flag.Value != implied {
		return usage.Errorf("%s is %d, but %s gives %d", usage.FlagName(c.Flag(flag.name)), flag.Value, input, implied)
	}
	if flag.Value = implied; flag.changed != nil {
		return flag.changed()
	}
	return nil
}
