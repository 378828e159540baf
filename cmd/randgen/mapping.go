package main

import (
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/expand"
)

type mappingFlags struct {
	*sampling
	n, k, base *setting[int64]
	sizeVector *bool
}

func mappingCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "mapping -n N -k K",
		Short: "Draw a mapping from n elements into k values, which may miss some",
		Example: `  randgen mapping -n 23 -k 365
  randgen mapping -n 1e15 -k 6 --size-vector
  randgen mapping -n 5 -k 1e18 --base 0 --format json`,
	}
	f := mappingFlags{
		n:          sizeFlag(c, "elements,n", "number of elements"),
		k:          sizeFlag(c, "values,k", "number of values"),
		sizeVector: sizeVectorFlag(c),
		base:       baseFlag(c),
	}
	f.sampling = newSampling(c, textFormat, jsonFormat, csvFormat, npyFormat)
	f.runs(f.plan)
	return c
}

func (f *mappingFlags) plan([]string) (plan, error) {
	n, k := f.n.value, f.k.value
	q := mappingSequence(f.format.name, n, k, f.base.value, *f.sizeVector)
	p := plan{
		header: sequenceHeader[int64](q), length: q.length, streams: !*f.sizeVector,
		need: expansionNeed(float64(n), float64(k), 8, fmt.Sprintf("--of mapping -n %d -k %d", n, k)),
		newDrawer: func() (batch.Drawer, error) {
			sampler, err := expand.NewMappingSampler(n, k)
			return expandingDrawer(q, sampler), err
		},
	}
	if !*f.sizeVector {
		p.entropy = func() (float64, error) { return float64(n) * math.Log2(float64(k)), nil }
	}
	if k > min(n, math.MaxInt32) { // the values are drawn one by one
		if p.need.bytes = 0; *f.sizeVector {
			p.need.bytes = 8 * (float64(n) + float64(k))
		}
	}
	return p, require(f.command, "elements", "values")
}
