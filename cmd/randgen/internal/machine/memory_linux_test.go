package machine

import (
	"testing"

	"golang.org/x/sys/unix"
)

func TestResourceLimitsLowerTheCap(t *testing.T) {
	for _, limit := range []struct {
		resource int
		left     func() (uint64, error)
		origin   string
	}{{unix.RLIMIT_AS, addressSpaceLeft, "the address-space limit"}, {unix.RLIMIT_DATA, dataLeft, "the data limit"}} {
		var old unix.Rlimit
		if err := unix.Getrlimit(limit.resource, &old); err != nil {
			t.Fatal(err)
		}
		left, err := limit.left()
		if err != nil {
			t.Fatal(err)
		}
		const room = 200 << 20
		if err := unix.Setrlimit(limit.resource, &unix.Rlimit{Cur: old.Cur - left + room, Max: old.Max}); err != nil {
			t.Fatal(err)
		}
		bytes, origin := Memory()
		if err := unix.Setrlimit(limit.resource, &old); err != nil {
			t.Fatal(err)
		}
		if bytes > room || origin != limit.origin {
			t.Errorf("%s allows %v bytes", origin, bytes)
		}
	}
}
