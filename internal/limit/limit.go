// Package limit bounds the length of what the library holds in memory.
package limit

import (
	"fmt"
	"math"

	"github.com/randgen-go/randgen"
)

// Len is the most entries in any slice that the library makes: what an int32
// indexes, or on 32-bit machines what the address space leaves room for.
const Len = min(math.MaxInt32, math.MaxInt/16)

// Check returns an error if count things, named in the plural, exceed [Len].
func Check(count int64, things string) error {
	if count > Len {
		return fmt.Errorf("%w: %d %s, and at most %d can be held in memory", randgen.ErrTooLarge, count, things, Len)
	}
	return nil
}

// Resize returns a slice of the given length that reuses s if it is large
// enough. The contents are unspecified.
func Resize[T any](s []T, length int) []T {
	if length <= cap(s) {
		return s[:length]
	}
	return make([]T, length)
}
