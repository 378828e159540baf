package setting

import (
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/text/size"
)

// Size adds a flag for a whole number.
func Size(c *cobra.Command, names, help string) *Flag[int64] {
	return New(c, names, "N", help, size.Parse)
}

// Path adds a flag for a name of the kind FILE or DIR.
func Path(c *cobra.Command, names, kind, help string) *Flag[string] {
	return New(c, names, kind, help, func(path string) (string, error) {
		if path == "" {
			return "", usage.Error("the name is empty")
		}
		return path, nil
	})
}

// Choice adds a flag that takes one of a few names.
func Choice(c *cobra.Command, name, help string, choices ...string) *Flag[string] {
	return New(c, name, "NAME", help+": "+strings.Join(choices, ", "), func(text string) (string, error) {
		if !slices.Contains(choices, text) {
			return "", usage.UnknownChoice("value", text, choices)
		}
		return text, nil
	}, choices...)
}

// Base adds --base.
func Base(c *cobra.Command) *Flag[int64] {
	return New(c, "base", "0|1", "number of the first element and the first value", func(text string) (int64, error) {
		if text != "0" && text != "1" {
			return 0, usage.Errorf("%q is neither 0 nor 1", text)
		}
		return size.Parse(text)
	}, "0", "1").WithDefault(c, 1)
}

// Between adds a flag for a number or a range of them.
func Between(c *cobra.Command, names, help string) *Flag[Range] {
	return New(c, names, "N|MIN..MAX", help, func(text string) (r Range, err error) {
		first, second, isRange := strings.Cut(text, "..")
		if !isRange {
			second = first
		}
		if r.Min, err = size.Parse(first); err == nil {
			r.Max, err = size.Parse(second)
		}
		return r, err
	})
}

// A Range holds the numbers from Min to Max inclusive.
type Range struct{ Min, Max int64 }

// ParseSizes reads positive numbers with commas between them.
func ParseSizes(text string) (sizes []int64, err error) {
	for item := range strings.SplitSeq(text, ",") {
		item = strings.TrimSpace(item)
		value, err := size.Parse(item)
		if err != nil {
			return nil, err
		}
		if item[0] == '0' {
			return nil, usage.Errorf("%q is not a positive size; commas separate the sizes, so write a thousand as 1000", item)
		}
		sizes = append(sizes, value)
	}
	return sizes, nil
}

// Int keeps a size that is too large for an int too large for the library.
func Int(value int64) int { return int(min(value, math.MaxInt)) }
