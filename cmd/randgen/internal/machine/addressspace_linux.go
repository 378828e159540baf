package machine

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// addressSpaceLeft applies ulimit -v. The Go runtime has reserved much of it
// already, and reserves the heap in steps.
func addressSpaceLeft() (uint64, error) {
	var limit unix.Rlimit
	if err := unix.Getrlimit(unix.RLIMIT_AS, &limit); err != nil {
		return 0, err
	}
	status, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		return limit.Cur, nil
	}
	var pages uint64
	if _, err := fmt.Sscan(string(status), &pages); err != nil {
		return 0, err
	}
	const heapStep = 64 << 20
	left := limit.Cur - min(limit.Cur, pages*uint64(os.Getpagesize())+2*heapStep)
	return max(left, heapStep/2), nil // the step in use is mostly free
}
