// Package machine finds out how much memory the process may use.
package machine

import (
	"math"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// The origins that the shell's ulimit sets.
const (
	AddressSpaceLimit = "the address-space limit"
	DataLimit         = "the data limit"
)

// Memory returns the least of the machine's memory, the limit of the process's
// cgroup and what is left under ulimit -v and -d, and which of them that is.
func Memory() (bytes float64, origin string) {
	bytes, origin = math.MaxInt, "the address space"
	for _, limit := range []struct {
		read   func() (uint64, error)
		origin string
	}{
		{memlimit.FromSystem, "this machine"},
		{memlimit.FromCgroup, "the cgroup"},
		{addressSpaceLeft, AddressSpaceLimit},
		{dataLeft, DataLimit},
	} {
		if value, err := limit.read(); err == nil && float64(value) < bytes {
			bytes, origin = float64(value), limit.origin
		}
	}
	return bytes, origin
}
