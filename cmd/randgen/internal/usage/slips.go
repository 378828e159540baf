package usage

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const repeatable = "repeatable"

// Repeatable marks a flag whose values add up, so that it may be given twice.
// Those of pflag that hold a slice need no mark.
func Repeatable(c *cobra.Command, name string) {
	cobra.CheckErr(c.Flags().SetAnnotation(name, repeatable, []string{}))
}

// A watched value counts how often it is set.
type watched struct {
	pflag.Value
	times int
}

func (w *watched) Set(text string) error {
	w.times++
	return w.Value.Set(text)
}

// watch prepares a flag for warnOfSlips.
func watch(flag *pflag.Flag) {
	_, marked := flag.Annotations[repeatable]
	switch flag.Value.(type) {
	case pflag.SliceValue, *watched:
	default:
		if !marked {
			flag.Value = &watched{Value: flag.Value}
		}
	}
}

// warnOfSlips warns of flags that were valid, and probably not read as they were meant.
func warnOfSlips(c *cobra.Command) {
	c.Flags().Visit(func(flag *pflag.Flag) {
		name, text := FlagName(flag), flag.Value.String()
		if value, ok := flag.Value.(*watched); ok && value.times > 1 {
			if flag.Value.Type() == "bool" {
				Warn("%s is given more than once", name)
			} else {
				Warn("%s is given more than once, and only the last value counts: %.60q", name, text)
			}
		}
		// No list has an item with a zero in front, as 1,000,000 does.
		if takesNumbers(flag) && strings.Contains(text, ",") && !strings.Contains(text, ",0") {
			Warn("%s %s is read as %s, since commas group the digits of one number%s", name, text, strings.ReplaceAll(text, ",", ""), sweepAdvice(c, flag, text))
		}
	})
}

func takesNumbers(flag *pflag.Flag) bool {
	return flag.Value.Type() == "N" || strings.HasPrefix(flag.Value.Type(), "N|")
}

// sweepAdvice ends a message on a flag that takes one value and was given several.
func sweepAdvice(c *cobra.Command, flag *pflag.Flag, text string) string {
	sweep, name := c.Flags().Lookup("sweep"), strings.TrimLeft(FlagName(flag), "-")
	if sweep == nil || !strings.Contains(text, ",") && !strings.Contains(text, "..") {
		return ""
	}
	if names, _, _ := strings.Cut(sweep.Value.Type(), "="); !slices.Contains(strings.Split(names, "|"), name) {
		return ""
	}
	return fmt.Sprintf("; --sweep %s=%.60s repeats --measure for each value", name, text)
}
