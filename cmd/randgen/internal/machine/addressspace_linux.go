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
	var pages uint64 // stays 0 without /proc
	status, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(status), &pages)
	const heapStep = 64 << 20
	left := limit.Cur - min(limit.Cur, pages*uint64(os.Getpagesize())+2*heapStep)
	return max(left, heapStep/2), nil // the step in use is mostly free
}
