package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/internal/size"
)

// A setting is a flag with its own syntax.
type setting[T any] struct {
	value T
	given bool

	name, kind, text string
	parse            func(string) (T, error)
}

func (s *setting[T]) String() string { return s.text }
func (s *setting[T]) Type() string   { return s.kind }

func (s *setting[T]) Set(text string) (err error) {
	s.value, err = s.parse(text)
	s.text, s.given = text, true
	return err
}

// withDefault sets the value that stands if the flag is not given.
func (s *setting[T]) withDefault(c *cobra.Command, value T) *setting[T] {
	s.value, s.text = value, fmt.Sprint(value)
	c.Flag(s.name).DefValue = s.text
	return s
}

// newSetting adds a flag. Its names are "long" or "long,s".
func newSetting[T any](c *cobra.Command, names, kind, usage string, parse func(string) (T, error), completions ...string) *setting[T] {
	name, shorthand, _ := strings.Cut(names, ",")
	s := &setting[T]{name: name, kind: kind, parse: parse}
	c.Flags().VarP(s, name, shorthand, usage)
	complete := cobra.FixedCompletions(completions, cobra.ShellCompDirectiveNoFileComp)
	if kind == "FILE" || kind == "DIR" {
		complete = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	}
	cobra.CheckErr(c.RegisterFlagCompletionFunc(name, complete))
	return s
}

func sizeFlag(c *cobra.Command, names, usage string) *setting[int64] {
	return newSetting(c, names, "N", usage, size.Parse)
}

func pathFlag(c *cobra.Command, names, kind, usage string) *setting[string] {
	return newSetting(c, names, kind, usage, func(path string) (string, error) {
		if path == "" {
			return "", usageError("the name is empty")
		}
		return path, nil
	})
}

func choiceFlag(c *cobra.Command, name, usage string, choices ...string) *setting[string] {
	return newSetting(c, name, "NAME", usage+": "+strings.Join(choices, ", "), func(text string) (string, error) {
		if !slices.Contains(choices, text) {
			return "", unknownChoice("value", text, choices)
		}
		return text, nil
	}, choices...)
}

func baseFlag(c *cobra.Command) *setting[int64] {
	return newSetting(c, "base", "0|1", "number of the first element and the first value", func(text string) (int64, error) {
		if text != "0" && text != "1" {
			return 0, usagef("%q is neither 0 nor 1", text)
		}
		return size.Parse(text)
	}, "0", "1").withDefault(c, 1)
}

// agree takes the size that another input implies, and checks the flag against it.
func agree(c *cobra.Command, flag *setting[int64], implied int64, input string) error {
	if flag.given && flag.value != implied {
		return usagef("%s is %d, but %s gives %d", flagName(c.Flag(flag.name)), flag.value, input, implied)
	}
	flag.value = implied
	return nil
}

type lengths struct{ shortest, longest int64 }

func lengthsFlag(c *cobra.Command, usage string) *setting[lengths] {
	return newSetting(c, "length,n", "N|MIN..MAX", usage, func(text string) (l lengths, err error) {
		first, second, isRange := strings.Cut(text, "..")
		if !isRange {
			second = first
		}
		if l.shortest, err = size.Parse(first); err == nil {
			l.longest, err = size.Parse(second)
		}
		return l, err
	})
}

func parseSizes(text string) (sizes []int64, err error) {
	for item := range strings.SplitSeq(text, ",") {
		item = strings.TrimSpace(item)
		value, err := size.Parse(item)
		if err != nil {
			return nil, err
		}
		if item[0] == '0' {
			return nil, usagef("%q is not a positive size; commas separate the sizes, so write a thousand as 1000", item)
		}
		sizes = append(sizes, value)
	}
	return sizes, nil
}

// toInt keeps a size that is too large for an int too large for the library.
func toInt(value int64) int { return int(min(value, math.MaxInt)) }
