package expand

import (
	"fmt"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/stream"
	"github.com/randgen-go/randgen/profile"
)

func newBackbone(profile.Class) (stream.Method[int32], error) {
	return nil, fmt.Errorf("%w: the method backbone serves no class", randgen.ErrInvalid)
}
