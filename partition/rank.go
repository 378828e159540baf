package partition

import (
	"github.com/randgen-go/randgen/internal/rank"
	"github.com/randgen-go/randgen/internal/stream"
	"github.com/randgen-go/randgen/profile"
)

func newRank(c profile.Class) (stream.Method[int32], error) { return rank.NewSampler(c, false) }
