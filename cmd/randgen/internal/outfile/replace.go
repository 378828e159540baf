package outfile

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/randgen-go/randgen/cmd/randgen/internal/interrupt"
)

// replace stages the new contents, and then puts them in the target's place.
func (t *target) replace(write func(*os.File) error) error {
	directory, _ := filepath.Split(t.path)
	s, err := newStage(directory, t.old)
	renamable := err == nil && (t.old == nil || keepOwner(s.file, t.old))
	if err != nil && t.old != nil { // a writable file in a folder that is not
		s, err = newStage(os.TempDir()+string(filepath.Separator), t.old)
	}
	if err != nil {
		return err
	}
	defer s.discard()
	if err := write(s.file); err != nil {
		return err
	}
	if t.old != nil {
		if err := t.takeLeave(s.file, renamable); err != nil {
			return err
		}
	}
	if err := s.file.Close(); err != nil {
		return err
	}
	return interrupt.Shield(func() error {
		if renamable {
			// A mount point, or another user's file in a sticky folder, refuses.
			if err := os.Rename(s.file.Name(), t.path); err == nil || t.old == nil {
				return err
			}
		}
		return copyOver(t.path, s.file.Name())
	})
}

// takeLeave does what is due to the old contents before they go.
func (t *target) takeLeave(staged *os.File, renamable bool) error {
	if t.clash != nil && !sameContents(staged.Name(), t.path) {
		t.clash()
	}
	if renamable {
		_ = staged.Chmod(t.old.Mode()) // some file systems have no modes
	}
	if err := staged.Sync(); err != nil {
		return err
	}
	return t.backUp()
}

// A stage is a temporary file that an interrupt removes.
type stage struct {
	file    *os.File
	release func()
}

func newStage(directory string, old fs.FileInfo) (s stage, err error) {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = 0o600 // the old file may be private
	}
	s.release, err = interrupt.Guard(func() (err error) {
		s.file, err = os.OpenFile(directory+".randgen-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
		return err
	}, func() { remove(s.file) })
	return s, err
}

func remove(file *os.File) {
	if err := os.Remove(file.Name()); err != nil && !errors.Is(err, fs.ErrNotExist) { // Windows removes no open file
		_ = file.Close()
		_ = os.Remove(file.Name())
	}
}

func (s stage) discard() {
	remove(s.file)
	_ = s.file.Close() // it is closed already, unless a failure is the news
	s.release()
}

// copyOver overwrites a file in place. What lies past its old end goes first, so
// that a full disk shows while the old contents are still whole.
func copyOver(path, source string) (err error) {
	_ = os.Chmod(source, 0o600) // it may have the mode of a file that cannot be read
	from, err := os.Open(source)
	if err != nil {
		return err
	}
	defer from.Close()
	to, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, to.Close()) }()
	oldSize, oldErr := to.Seek(0, io.SeekEnd)
	newSize, newErr := from.Seek(0, io.SeekEnd)
	if err := cmp.Or(oldErr, newErr); err != nil {
		return err
	}
	copyPart := func(start, end int64) error {
		_, err := io.Copy(io.NewOffsetWriter(to, start), io.NewSectionReader(from, start, end-start))
		return cmp.Or(err, to.Sync())
	}
	shared := min(oldSize, newSize)
	if err := copyPart(shared, newSize); err != nil {
		_ = to.Truncate(oldSize)
		return err
	}
	return cmp.Or(copyPart(0, shared), to.Truncate(newSize))
}

// sameContents reports whether two files can be read and are equal.
func sameContents(a, b string) bool {
	digest := func(path string) []byte {
		file, err := os.Open(path)
		if err != nil {
			return nil
		}
		defer file.Close()
		hash := sha256.New()
		if _, err := io.Copy(hash, file); err != nil {
			return nil
		}
		return hash.Sum(nil)
	}
	first := digest(a)
	return first != nil && bytes.Equal(first, digest(b))
}
