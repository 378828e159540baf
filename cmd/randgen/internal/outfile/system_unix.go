//go:build unix

package outfile

import (
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// openDescriptor returns a copy of the descriptor that path names, or nil if it
// names none that is open for writing. Opening the path would not share the
// descriptor's offset with the shell, and cannot open a socket.
func openDescriptor(path string) (*os.File, error) {
	fd, found := descriptorOf(path)
	if !found {
		return nil, nil
	}
	// What the caller passed on does not close on exec. The runtime's own files do.
	if flags, err := unix.FcntlInt(fd, unix.F_GETFD, 0); err != nil || flags&unix.FD_CLOEXEC != 0 {
		return nil, &fs.PathError{Op: "open", Path: path, Err: unix.EBADF}
	}
	if mode, _ := unix.FcntlInt(fd, unix.F_GETFL, 0); mode&unix.O_ACCMODE == unix.O_RDONLY {
		return nil, nil
	}
	duplicate, err := unix.FcntlInt(fd, unix.F_DUPFD_CLOEXEC, 3)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: path, Err: err}
	}
	return os.NewFile(uintptr(duplicate), path), nil
}

func descriptorOf(path string) (fd uintptr, found bool) {
	if fd, found := map[string]uintptr{"/dev/stdout": 1, "/dev/stderr": 2}[path]; found { // even without /proc
		return fd, true
	}
	number, err := strconv.ParseUint(filepath.Base(path), 10, 31)
	if err != nil {
		return 0, false
	}
	directory := realDirectory(path)
	self, err := filepath.EvalSymlinks("/proc/self")
	return uintptr(number), directory == "/dev/fd" || err == nil && strings.HasPrefix(directory, self+"/") && filepath.Base(directory) == "fd"
}

// keepOwner gives file the owner and the group of old, and reports whether it has them.
func keepOwner(file *os.File, old fs.FileInfo) bool {
	want := old.Sys().(*syscall.Stat_t)
	if info, err := file.Stat(); err == nil {
		if has := info.Sys().(*syscall.Stat_t); has.Uid == want.Uid && has.Gid == want.Gid {
			return true
		}
	}
	return file.Chown(int(want.Uid), int(want.Gid)) == nil
}
