package outfile

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

// inputs holds the files that this process has read.
var inputs struct {
	sync.Mutex
	files []fs.FileInfo
}

// Protect marks a file as an input. If it is then overwritten, by whatever name,
// its contents are kept under that name with a tilde.
func Protect(file fs.FileInfo) {
	inputs.Lock()
	defer inputs.Unlock()
	inputs.files = append(inputs.files, file)
}

func isInput(file fs.FileInfo) bool {
	inputs.Lock()
	defer inputs.Unlock()
	return slices.ContainsFunc(inputs.files, func(input fs.FileInfo) bool { return os.SameFile(input, file) })
}

// backUp copies the target if it is an input.
func (t *target) backUp() error {
	if !isInput(t.old) {
		return nil
	}
	if err := copyAside(t.path, t.name+"~", t.old); err != nil {
		return fmt.Errorf("%s is an input, and stays as it is because no copy can be kept: %w", t.name, withoutPaths(t.name+"~", err))
	}
	usage.Note("%s was an input; its old contents are kept as %[1]s~", t.name)
	return nil
}

// copyAside takes the name backup for itself: a link there is not followed.
func copyAside(path, backup string, old fs.FileInfo) error {
	from, err := os.Open(path)
	if err != nil {
		return err
	}
	defer from.Close()
	directory, _ := filepath.Split(backup)
	s, err := newStage(directory, old)
	if err != nil {
		return err
	}
	defer s.discard()
	if _, err := io.Copy(s.file, from); err != nil {
		return err
	}
	keepOwner(s.file, old)
	_ = s.file.Chmod(old.Mode().Perm()) // some file systems have no modes
	if err := cmp.Or(s.file.Sync(), s.file.Close()); err != nil {
		return err
	}
	if earlier, err := os.Lstat(backup); err == nil {
		if err := (&target{name: backup, path: backup, old: earlier}).backUp(); err != nil {
			return err
		}
	}
	return os.Rename(s.file.Name(), backup)
}
