package blocks

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/profile"
)

// blockClass holds the flags that name a class of partitions or surjections.
type blockClass struct {
	command                     *cobra.Command
	n, k                        *setting.Flag[int64]
	minSize, maxSize, blockSize *setting.Flag[int64]
	balanced                    *bool
}

func newBlockClass(c *cobra.Command, kNames, kUsage string) blockClass {
	n := setting.Size(c, "elements,n", "number of elements")
	return blockClass{
		command:   c,
		n:         n,
		k:         setting.Share(c, kNames, kUsage, n),
		minSize:   setting.Size(c, "min-size", "least size of a block or preimage"),
		maxSize:   setting.Size(c, "max-size", "greatest size of a block or preimage"),
		balanced:  c.Flags().Bool("balanced", false, "sizes differ by at most one; needs -k"),
		blockSize: setting.Size(c, "block-size", "balanced, in the fewest blocks of at most this size; with the same --min-size, the remainder joins other blocks"),
	}
}

// limit returns a flag that limits the sizes and was given, or "".
func (b blockClass) limit() string {
	for _, flag := range []*setting.Flag[int64]{b.minSize, b.maxSize, b.blockSize} {
		if flag.Given {
			return "--" + flag.Name()
		}
	}
	if *b.balanced {
		return "--balanced"
	}
	return ""
}

// requireK returns an error unless the flags fix the number of blocks.
func (b blockClass) requireK() error {
	if b.blockSize.Given && b.n.Value > 0 {
		return nil
	}
	return usage.Require(b.command, b.k.Name())
}

// class returns what the flags name, once n is known. The class may be empty.
func (b blockClass) class() (profile.Class, error) {
	c := profile.Class{N: b.n.Value, K: b.k.Value, MinSize: b.minSize.Value, MaxSize: b.maxSize.Value}
	switch { // in a Class, 0 stands for a flag that was left out
	case b.k.Given && c.K == 0:
		return c, fmt.Errorf("%w: k is 0, and must be at least 1", randgen.ErrInvalid)
	case b.maxSize.Given && c.MaxSize == 0:
		return c, usage.Error("--max-size must be at least 1")
	case b.blockSize.Given && b.blockSize.Value == 0:
		return c, usage.Error("--block-size must be at least 1")
	case *b.balanced && !b.k.Given && !b.blockSize.Given:
		return c, usage.Error("--balanced needs -k, the number of blocks; or give --block-size")
	case b.blockSize.Given:
		if c.K = divideUp(c.N, b.blockSize.Value); c.MinSize == b.blockSize.Value && c.N > c.MinSize {
			c.K = c.N / c.MinSize // the remainder joins other blocks
		}
		if b.k.Given && b.k.Value != c.K {
			return c, setting.Agree(b.command, b.k, c.K, "--block-size")
		}
	case !*b.balanced:
		return c, nil
	}
	if c.K == 0 || c.K > c.N {
		return c, nil
	}
	least, most := c.N/c.K, divideUp(c.N, c.K)
	if least < c.MinSize || b.maxSize.Given && most > c.MaxSize {
		return c, nil // no blocks fit, balanced or not, and the reason names the user's own limit
	}
	c.MinSize, c.MaxSize = least, most
	return c, nil
}

func divideUp(a, b int64) int64 { return a/b + min(a%b, 1) }

// describeClass names c in the title of a plot.
func describeClass(c profile.Class) string {
	text := fmt.Sprint("n = ", shortNumber(c.N))
	if c.K > 0 {
		text += fmt.Sprint(", k = ", shortNumber(c.K))
	}
	switch {
	case c.MaxSize > 0:
		text += fmt.Sprintf(", sizes %d to %d", max(c.MinSize, 1), c.MaxSize)
	case c.MinSize > 1:
		text += fmt.Sprint(", sizes from ", c.MinSize)
	}
	return text
}

// shortNumber writes 3e17 as such, and never rounds.
func shortNumber(value int64) string {
	text := fmt.Sprint(value)
	if digits := strings.TrimRight(text, "0"); len(text)-len(digits) >= 6 {
		return fmt.Sprint(digits, "e", len(text)-len(digits))
	}
	return text
}
