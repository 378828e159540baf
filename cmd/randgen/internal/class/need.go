package class

import (
	"fmt"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/internal/method/rank"
	"github.com/randgen-go/randgen/profile"
)

// TypicalBlocks is about the number of blocks of a member of c, and not far below.
func TypicalBlocks(c profile.Class) float64 {
	if c.K > 0 {
		return float64(c.K)
	}
	n := float64(c.N)
	blocks := budget.TypicalBlocks(n)
	if c.MaxSize > 0 {
		blocks = max(blocks, min(blocks+n/float64(c.MaxSize), 1.25*n/float64(c.MaxSize)+1))
	}
	return min(blocks, n/float64(max(c.MinSize, 1))+1)
}

// ExpansionNeed is the memory in which a method streams a member of c: a
// surjection if named, and else a partition.
func ExpansionNeed(c profile.Class, method randgen.Method, named bool) budget.Need {
	n, k, bytesPerName, flags := float64(c.N), TypicalBlocks(c), 0.0, "--of partition "+Arguments(c)
	if named {
		bytesPerName, flags = 4, Arguments(c)
	}
	need := budget.Expansion(n, k, 4+bytesPerName, flags)
	switch method {
	case randgen.Rank:
		shared, each := rank.SamplerBytes(c, named)
		need = budget.Need{Bytes: float64(shared + each), Advice: "the default --method needs no table of counts"}
	case randgen.Backbone:
		need.Bytes = budget.Backbone(n, k, bytesPerName).Bytes
	}
	return need
}

// ListNeed is the memory of a list of the class, whose members are named as in ExpansionNeed.
func ListNeed(c profile.Class, named bool) budget.Need {
	return budget.Need{Bytes: 48 * float64(c.N), Advice: "a list holds each object in memory", RankBytes: ExpansionNeed(c, randgen.Rank, named).Bytes}
}

// Arguments writes c as a command line does.
func Arguments(c profile.Class) string {
	text := fmt.Sprint("-n ", c.N)
	for i, value := range []int64{c.K, c.MinSize, c.MaxSize} {
		if value > 0 {
			text += fmt.Sprint([]string{" -k ", " --min-size ", " --max-size "}[i], value)
		}
	}
	return text
}
