package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/randgen-go/randgen"
)

// A usageError is a wrong call.
type usageError string

func (e usageError) Error() string { return string(e) }
func (e usageError) Unwrap() error { return randgen.ErrInvalid }

func usagef(format string, args ...any) error { return usageError(fmt.Sprintf(format, args...)) }

// suggestion names the choices that are close to a mistyped word, or returns "".
func suggestion(typed string, choices []string) string {
	matcher := &cobra.Command{SuggestionsMinimumDistance: 2}
	for _, choice := range choices {
		matcher.AddCommand(&cobra.Command{Use: choice, Run: func(*cobra.Command, []string) {}})
	}
	if near := matcher.SuggestionsFor(typed); typed != "" && len(near) > 0 {
		return "; did you mean " + strings.Join(near, " or ") + "?"
	}
	return ""
}

func unknownChoice(what, typed string, choices []string) error {
	return usagef("unknown %s %q (choose from %s)%s", what, typed, strings.Join(choices, ", "), suggestion(typed, choices))
}

func commandNames(c *cobra.Command) (names []string) {
	for _, child := range c.Commands() {
		names = append(names, child.Name())
	}
	return names
}

// explainCommandErrors makes wrong arguments one-line errors throughout the tree.
func explainCommandErrors(c *cobra.Command) {
	for _, child := range c.Commands() {
		explainCommandErrors(child)
	}
	validate := c.Args
	if validate == nil {
		validate = cobra.NoArgs
	}
	if c.HasSubCommands() { // cobra checks the arguments only of a command that runs
		c.RunE = func(c *cobra.Command, _ []string) error { return c.Help() }
	}
	c.Args = func(c *cobra.Command, args []string) error {
		switch {
		case validate(c, args) == nil:
			return nil
		case len(args) == 0:
			return usagef("an argument is missing; the call is %s", c.UseLine())
		case c.HasSubCommands():
			return unknownChoice("command", args[0], commandNames(c))
		default:
			return usagef("unexpected argument %q; the call is %s", args[len(args)-1], c.UseLine())
		}
	}
}

func explainFlagError(c *cobra.Command, err error) error {
	if c.HasSubCommands() && c.Flags().NArg() > 0 { // the flag is a mistyped command's
		return unknownChoice("command", c.Flags().Arg(0), commandNames(c))
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return usagef("%s: %v", flagName(invalid.GetFlag()), invalid.Unwrap())
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		c.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
		return usagef("%v%s", err, suggestion("--"+unknown.GetSpecifiedName(), names))
	}
	return usageError(err.Error())
}

func flagName(flag *pflag.Flag) string {
	if flag.Shorthand != "" {
		return "-" + flag.Shorthand
	}
	return "--" + flag.Name
}

// require returns an error unless all the named flags were given.
func require(c *cobra.Command, names ...string) error {
	for _, name := range names {
		if flag := c.Flag(name); !flag.Changed {
			return usagef("%s is needed: %s", flagName(flag), flag.Usage)
		}
	}
	return nil
}

// oneOf returns which of the named flags was given, if any. Two are an error.
func oneOf(c *cobra.Command, names ...string) (given string, err error) {
	for _, name := range names {
		if !c.Flags().Changed(name) {
			continue
		}
		if given != "" {
			return "", usagef("%s and %s exclude each other", flagName(c.Flag(given)), flagName(c.Flag(name)))
		}
		given = name
	}
	return given, nil
}
