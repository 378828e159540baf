// Package memory allocates the library's large slices, and bounds their length.
package memory

import (
	"fmt"
	"math"

	"github.com/randgen-go/randgen"
)

// MaxLen is the most entries in any slice that the library makes: what an int32
// indexes, or on 32-bit machines what the address space leaves room for.
const MaxLen = min(math.MaxInt32, math.MaxInt/16)

// CheckLen returns an error if count things, named in the plural, exceed [MaxLen].
func CheckLen(count int64, things string) error {
	if count > MaxLen {
		return fmt.Errorf("%w: %d %s, and at most %d can be held in memory", randgen.ErrTooLarge, count, things, MaxLen)
	}
	return nil
}

// Resize returns a slice of the given length that reuses s if it is large
// enough. The contents are unspecified.
func Resize[T any](s []T, length int) []T {
	if length <= cap(s) {
		return s[:length]
	}
	s = make([]T, length)
	adviseHugePages(s)
	return s
}
