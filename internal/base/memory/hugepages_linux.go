package memory

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// adviseHugePages asks the kernel to back a large slice with huge pages, which
// spares most page faults and most TLB misses of random access.
func adviseHugePages[T any](s []T) {
	const worthwhile = 4 << 20
	size := len(s) * int(unsafe.Sizeof(s[0]))
	if size < worthwhile {
		return
	}
	start := unsafe.Pointer(unsafe.SliceData(s))
	skip := int(-uintptr(start) % uintptr(os.Getpagesize()))
	_ = unix.Madvise(unsafe.Slice((*byte)(start), size)[skip:], unix.MADV_HUGEPAGE) // only a hint
}
