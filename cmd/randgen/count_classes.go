package main

import (
	"cmp"
	"context"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/count"
)

func partitionCounter(c *cobra.Command) counterMaker {
	sh, elements := newPartitionShape(c), newPartitionWriter(c)
	c.Flag("base").Hidden = true
	return func(in *input.Flags, _ *budget.Cap) (counter, error) {
		class, err := elements.prepare(in, "", &sh)
		if err = cmp.Or(err, sh.checkOneClass()); sh.profiles != nil {
			return counterOf(sh.profiles[0], count.PartitionsWith, count.Log2PartitionsWith), err
		}
		return counterOf(class, count.PartitionsIn, count.Log2PartitionsIn), err
	}
}

func surjectionCounter(c *cobra.Command) counterMaker {
	sh := newSurjectionShape(c)
	return func(in *input.Flags, _ *budget.Cap) (counter, error) {
		class, err := sh.surjections(in)
		switch err = cmp.Or(err, sh.checkOneClass()); {
		case sh.sizes.Given:
			return counterOf(sh.sizes.Value, count.Arrangements, count.Log2Arrangements), err
		case sh.profiles != nil:
			return counterOf(sh.profiles[0], count.MappingsWith, count.Log2MappingsWith), err
		}
		return counterOf(class, count.SurjectionsIn, count.Log2SurjectionsIn), err
	}
}

func mappingCounter(c *cobra.Command) counterMaker {
	n, k := setting.Size(c, "elements,n", "number of elements"), setting.Size(c, "values,k", "number of values")
	return func(*input.Flags, *budget.Cap) (counter, error) {
		return counter{
			func(ctx context.Context) (*big.Int, error) { return count.Mappings(ctx, n.Value, k.Value) },
			func(context.Context) (float64, error) { return count.Log2Mappings(n.Value, k.Value) },
		}, usage.Require(c, "elements", "values")
	}
}

func wordCounter(c *cobra.Command) counterMaker {
	f := newWordClass(c)
	return func(in *input.Flags, memory *budget.Cap) (counter, error) {
		set, err := f.resolve(in, memory)
		return counter{set.Count, set.Log2Count}, err
	}
}

func dfaCounter(c *cobra.Command) counterMaker {
	n, f := statesFlag(c), newDFAClass(c)
	c.Flag("max-attempts").Hidden = true
	return func(in *input.Flags, _ *budget.Cap) (counter, error) {
		_, err := f.options(in)
		class := count.AutomatonClass{
			States: n.Value, Letters: f.k.Value, Mealy: f.mealy.Value, Moore: f.moore.Value, FixAccepting: f.accepting.Given, Accepting: f.accepting.Value,
			Partial: *f.partial, Minimal: *f.minimal, StronglyConnected: *f.connected,
		}
		switch p := f.acceptProb.Value; {
		case err != nil:
		case (f.mealy.Given || f.moore.Given) && class.Mealy+class.Moore == 0:
			err = usage.Error("the number of outputs is 0, and must be at least 1")
		case p == 0 || p == 1:
			class.FixAccepting, class.Accepting = true, int64(p)*n.Value
		case p != 0.5:
			err = usage.Error("a count has no weights, so it takes no --accept-prob but 0, 0.5 and 1")
		}
		return counter{
			func(ctx context.Context) (*big.Int, error) { return count.Automata(ctx, class) },
			func(ctx context.Context) (float64, error) { return count.Log2Automata(ctx, class) },
		}, cmp.Or(usage.Require(c, "states"), err)
	}
}
