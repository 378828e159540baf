package machine

import (
	"os"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// heapStep is how much address space the Go runtime reserves at a time.
const heapStep = 64 << 20

// addressSpaceLeft applies ulimit -v. The Go runtime has reserved much of it already.
func addressSpaceLeft() (uint64, error) {
	const sizeField = 0
	left, err := leftOf(unix.RLIMIT_AS, sizeField, 2*heapStep)
	return max(left, heapStep/2), err // the step in use is mostly free
}

// dataLeft applies ulimit -d, which counts the heap and the stacks of all threads.
func dataLeft() (uint64, error) {
	const dataField = 5
	left, err := leftOf(unix.RLIMIT_DATA, dataField, heapStep/2)
	return max(left, heapStep/4), err
}

// leftOf returns a limit, less a margin and what a field of statm says is in use.
func leftOf(resource, field int, margin uint64) (uint64, error) {
	var limit unix.Rlimit
	if err := unix.Getrlimit(resource, &limit); err != nil {
		return 0, err
	}
	var pages uint64 // stays 0 without /proc
	status, _ := os.ReadFile("/proc/self/statm")
	if fields := strings.Fields(string(status)); field < len(fields) {
		pages, _ = strconv.ParseUint(fields[field], 10, 64)
	}
	return limit.Cur - min(limit.Cur, pages*uint64(os.Getpagesize())+margin), nil
}
