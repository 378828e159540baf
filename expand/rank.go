package expand

import (
	"github.com/randgen-go/randgen/internal/base/stream"
	"github.com/randgen-go/randgen/internal/method/rank"
	"github.com/randgen-go/randgen/profile"
)

func newRank(c profile.Class) (stream.Method[int32], error) { return rank.NewSampler(c, true) }
