package sampling

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/internal/language/distinct"
)

// Distinct is the flag --distinct, under which sample i differs from all before it.
type Distinct struct {
	On    bool
	flags *Flags
}

// NewDistinct adds --distinct to the command.
func (f *Flags) NewDistinct() *Distinct {
	d := &Distinct{flags: f}
	f.Command.Flags().BoolVar(&d.On, "distinct", false, "never repeat a word; takes one core")
	return d
}

// Adjust makes a plan for words of up to a length take one core and room for them
// all, if the flag is on. It asks checkCount whether there are enough words.
func (d *Distinct) Adjust(p *Plan, longest int64, checkCount func(words int64) error) error {
	if !d.On {
		return nil
	}
	first, count := d.flags.First.Value, d.flags.Count.Value
	words := int64(min(first, math.MaxInt64-uint64(count))) + count
	p.Sequential, p.Need.Advice = true, "without --distinct no word is remembered"
	p.Need.Bytes += float64(min(words, 1<<62)) * distinct.Bytes(longest)
	return checkCount(words)
}

// CatchUp comes before each sample. Before the first it calls draw for each
// sample of the earlier parts, so that the sampler avoids those too.
func (d *Distinct) CatchUp(ctx context.Context, s *batch.Sample, draw func(ctx context.Context, src rand.Source, number uint64) error) error {
	if !d.On || s.Index != d.flags.First.Value {
		return nil
	}
	for i := range s.Index {
		if err := draw(ctx, randgen.NewSource(s.Seed(), i), i); err != nil {
			return err
		}
	}
	return nil
}
