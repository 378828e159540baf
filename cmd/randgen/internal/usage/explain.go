package usage

import (
	"errors"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Explain makes every wrong call of root or its commands a one-line [Error].
func Explain(root *cobra.Command) {
	root.SetFlagErrorFunc(explainFlagError)
	explainCommandErrors(root)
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
			return Errorf("an argument is missing; the call is %s", c.UseLine())
		case c.HasSubCommands():
			return UnknownChoice("command", args[0], commandNames(c))
		default:
			return Errorf("unexpected argument %q; the call is %s", args[len(args)-1], c.UseLine())
		}
	}
}

func explainFlagError(c *cobra.Command, err error) error {
	if c.HasSubCommands() && c.Flags().NArg() > 0 { // the flag is a mistyped command's
		return UnknownChoice("command", c.Flags().Arg(0), commandNames(c))
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return Errorf("%s: %v", FlagName(invalid.GetFlag()), invalid.Unwrap())
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		c.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
		return Errorf("%v%s", err, suggestion("--"+unknown.GetSpecifiedName(), names))
	}
	return Error(err.Error())
}
