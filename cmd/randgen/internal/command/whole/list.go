package whole

import (
	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/class"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

// List returns the command list.
func List(objects ...class.Object) *cobra.Command {
	c := &cobra.Command{
		Use:   "list",
		Short: "Write every object that the command of that name draws from, in order",
		Example: `  randgen list partition -n 4
  randgen list partition -n 30 --first 10^23 --count 5 --format rgs
  randgen list partition -n 10 --measure crossings --summary
  randgen list word -n 1..4 --regex 'a+b?'
  randgen list dfa -n 2 --minimal --format json`,
	}
	for _, object := range objects {
		if object.AddFlags != nil {
			child := &cobra.Command{Use: object.Use, Short: "List " + object.Plural + ", " + object.Order}
			object.AddFlags(child, class.Lists)
			c.AddCommand(child)
		}
	}
	return usage.NeedsObject(c)
}
