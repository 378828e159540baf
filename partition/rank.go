package partition

import (
	"fmt"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/stream"
	"github.com/randgen-go/randgen/profile"
)

func newRank(profile.Class) (stream.Method[int32], error) {
	return nil, fmt.Errorf("%w: the method rank serves no class", randgen.ErrInvalid)
}
