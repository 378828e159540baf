//go:build (amd64 || arm64) && !purego

package backbone

import (
	"math"
	"math/bits"
)

// repeatsBefore[b][i] is how many of eight cells take a value before cell i, if the
// byte b says which open a block instead. Its sign bit is set if cell i opens one.
//
//nolint:unused // the assembly reads it
var repeatsBefore [256][8]int32

func init() {
	for b := range repeatsBefore {
		for i := range 8 {
			repeatsBefore[b][i] = int32(bits.OnesCount(uint(^b&(1<<i-1)))) | int32(b>>i&1)*math.MinInt32
		}
	}
}
