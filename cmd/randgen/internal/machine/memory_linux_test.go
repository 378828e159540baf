package machine

import (
	"testing"

	"golang.org/x/sys/unix"
)

func TestAddressSpaceLimitLowersTheCap(t *testing.T) {
	var old unix.Rlimit
	if err := unix.Getrlimit(unix.RLIMIT_AS, &old); err != nil {
		t.Fatal(err)
	}
	left, err := addressSpaceLeft()
	if err != nil {
		t.Fatal(err)
	}
	const room = 200 << 20
	if err := unix.Setrlimit(unix.RLIMIT_AS, &unix.Rlimit{Cur: old.Cur - left + room, Max: old.Max}); err != nil {
		t.Fatal(err)
	}
	bytes, origin := Memory()
	if err := unix.Setrlimit(unix.RLIMIT_AS, &old); err != nil {
		t.Fatal(err)
	}
	if bytes > room || origin != "the address-space limit" {
		t.Errorf("%s allows %v bytes", origin, bytes)
	}
}
