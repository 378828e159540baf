package main

import (
	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/listing"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/profile"
)

func listCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "list",
		Short: "Write every object that the command of that name draws from, in order",
		Example: `  randgen list partition -n 4
  randgen list partition -n 30 --first 10^23 --count 5 --format rgs
  randgen list partition -n 10 --measure crossings --summary
  randgen list word -n 1..4 --regex 'a+b?'
  randgen list dfa -n 2 --minimal --format json`,
	}
	for _, object := range []struct {
		use, short string
		addFlags   func(*cobra.Command, mode)
	}{
		{"partition -n N [-k K]", "List partitions, by their restricted growth strings", addPartitionFlags},
		{"surjection -n N -k K", "List surjections, by their values", addSurjectionFlags},
		{"word " + wordClassUsage, "List words, by their lengths and then their letters", addWordFlags},
		{"dfa " + dfaUsage, "List automata, by their transitions and then their labels", addDFAFlags},
	} {
		child := &cobra.Command{Use: object.use, Short: object.short}
		object.addFlags(child, lists)
		c.AddCommand(child)
	}
	return usage.NeedsObject(c)
}

// A mode says whether a command draws from its class, or lists it. The flags that
// name the class and those that shape the output are the same.
type mode int

const (
	draws mode = iota
	lists
)

func (m mode) commonFlags(c *cobra.Command, formats ...output.Format) *sampling.Flags {
	if m == lists {
		return sampling.NewList(c, formats...)
	}
	return sampling.New(c, formats...)
}

func (m mode) methodFlag(c *cobra.Command) *setting.Flag[randgen.Method] {
	if m == lists {
		return new(setting.Flag[randgen.Method])
	}
	return setting.Method(c)
}

// listNeed is the memory of a list of the class, whose members are named as in expansionNeed.
func listNeed(run *sampling.Flags, c profile.Class, named bool) budget.Need {
	need := budget.Need{Bytes: 48 * float64(c.N), Advice: "a list holds each object in memory"}
	if run.Jumps() {
		need.Bytes += expansionNeed(c, randgen.Rank, named).Bytes
	}
	return need
}

func streamOf[T ~[]int32](list listing.List[T]) *listing.Stream[T] {
	return &listing.Stream[T]{Cursor: listing.New(list, false)}
}
