package main

import (
	"fmt"
	"math"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/internal/method/rank"
	"github.com/randgen-go/randgen/profile"
)

// typicalBlocks is about the number of blocks of a member of c, and not far below.
func typicalBlocks(c profile.Class) float64 {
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

// expansionNeed is the memory in which a method streams a member of c: a
// surjection if named, and else a partition.
func expansionNeed(c profile.Class, method randgen.Method, named bool) budget.Need {
	n, k, bytesPerName, flags := float64(c.N), typicalBlocks(c), 0.0, "--of partition "+classFlags(c)
	if named {
		bytesPerName, flags = 4, classFlags(c)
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

// suggestBackbone adds that method to the advice of a plan that streams, if it
// serves the flags and fits the cap.
func (sh *shape) suggestBackbone(p *sampling.Plan, c profile.Class, named bool, memory *budget.Cap) {
	bytes := budget.ProgramBytes + expansionNeed(c, randgen.Backbone, named).Bytes
	if p.Streams && sh.profiles == nil && !c.Limited() && typicalBlocks(c) <= math.MaxInt32 && bytes <= memory.Bytes() {
		p.Need.Advice = fmt.Sprintf("--method backbone needs %s, and %s", setting.FormatBytes(bytes), p.Need.Advice)
	}
}
