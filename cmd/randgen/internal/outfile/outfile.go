// Package outfile writes a file whole or not at all.
//
// Libraries for atomic writes would replace devices and pipes by regular files,
// and leave their temporary files behind on a signal.
package outfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// pending holds the temporary files, for Abandon.
var pending = struct {
	sync.Mutex
	files map[*os.File]bool
}{files: map[*os.File]bool{}}

// Write calls write on a temporary file, which takes the place of path if all
// goes well. A device or a pipe is written directly.
func Write(path string, write func(*os.File) error) error {
	err := writeTo(path, write)
	// The user never chose the temporary file's name.
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, failure.Err)
	}
	return err
}

func writeTo(path string, write func(*os.File) error) error {
	old, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return replace(followLinks(path), nil, write)
	}
	if err != nil {
		return err
	}
	// Opening also proves that a regular file may be overwritten.
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	if !old.Mode().IsRegular() || isDescriptor(path) {
		return closeAfter(file, write(file))
	}
	if err := file.Close(); err != nil {
		return err
	}
	return replace(followLinks(path), old, write)
}

// isDescriptor reports whether path names a file that the shell has opened.
func isDescriptor(path string) bool {
	return path == "/dev/stdout" || path == "/dev/stderr" || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/")
}

// followLinks finds the file behind symbolic links, even if it is yet to be made.
func followLinks(path string) string {
	for range 40 {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			directory, _ := filepath.Split(path) // not cleaned: ".." must go through links
			target = directory + target
		}
		path = target
	}
	return path
}

func replace(path string, old fs.FileInfo, write func(*os.File) error) error {
	directory, _ := filepath.Split(path)
	pending.Lock()
	file, err := os.OpenFile(directory+".randgen-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		pending.files[file] = true
	}
	pending.Unlock()
	if err != nil {
		return err
	}

	err = closeAfter(file, fill(file, old, write))
	pending.Lock()
	defer pending.Unlock()
	delete(pending.files, file)
	if err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name()) // the first failure is the news
	}
	return err
}

func fill(file *os.File, old fs.FileInfo, write func(*os.File) error) error {
	if old == nil {
		return write(file)
	}
	if err := file.Chmod(old.Mode().Perm()); err != nil {
		return err
	}
	if err := write(file); err != nil {
		return err
	}
	return file.Sync() // the old contents go only once the new are on the disk
}

func closeAfter(file *os.File, err error) error {
	if closeErr := file.Close(); err == nil {
		return closeErr
	}
	return err
}

// Abandon removes the unfinished files and blocks all further ones, for a
// process that is about to exit.
func Abandon() {
	pending.Lock()
	for file := range pending.files {
		if os.Remove(file.Name()) != nil { // Windows removes no open file
			_ = file.Close()
			_ = os.Remove(file.Name())
		}
	}
}
