// Package outfile writes a file whole or not at all, and loses none.
//
// Libraries for atomic writes would replace devices and pipes by regular files,
// give up where a rename is refused, and leave their temporary files behind on a signal.
package outfile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Write calls write on a temporary file, which takes the place of path if all
// goes well. A device, a pipe or an open descriptor is written directly.
func Write(path string, write func(*os.File) error) error {
	return WriteNew(path, write, nil)
}

// WriteNew is [Write] for a name that the user did not choose. Unless clash is
// nil, it is called before a file with other contents is replaced.
func WriteNew(path string, write func(*os.File) error, clash func()) error {
	return withoutPaths(path, (&target{name: path, clash: clash}).write(write))
}

// withoutPaths rewords an error of the system: the user never chose the temporary file's name.
func withoutPaths(path string, err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, failure.Err)
	}
	if failure, ok := errors.AsType[*os.LinkError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, failure.Err)
	}
	return err
}

// A target is a file to be written.
type target struct {
	name  string      // as the user gave it
	path  string      // behind its links
	old   fs.FileInfo // nil if it is new
	clash func()
}

func (t *target) write(write func(*os.File) error) (err error) {
	t.path = followLinks(t.name)
	if file, err := openDescriptor(t.path); file != nil || err != nil {
		return writeDirectly(file, err, write)
	}
	if t.old, err = os.Stat(t.name); errors.Is(err, fs.ErrNotExist) {
		return t.replace(write)
	}
	// Opening also proves that a regular file may be overwritten.
	file, err := os.OpenFile(t.name, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil || t.old == nil || !t.old.Mode().IsRegular() || isKernelFile(t.path) {
		return writeDirectly(file, err, write)
	}
	if err := file.Close(); err != nil {
		return err
	}
	return t.replace(write)
}

func writeDirectly(file *os.File, openErr error, write func(*os.File) error) error {
	if openErr != nil {
		return openErr
	}
	return cmp.Or(write(file), file.Close())
}

// followLinks finds the file behind symbolic links, even if it is yet to be made.
// It stops at a descriptor, whose link only tells what it was opened on.
func followLinks(path string) string {
	for range 40 {
		target, err := os.Readlink(path)
		if err != nil || isKernelFile(path) {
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

// isKernelFile reports whether path is a name that no rename can take.
func isKernelFile(path string) bool {
	directory := realDirectory(path)
	return path == "/dev/stdout" || path == "/dev/stderr" || directory == "/dev/fd" || strings.HasPrefix(directory, "/proc/")
}

// realDirectory returns the directory of path without links, or "".
func realDirectory(path string) string {
	directory, _ := filepath.Split(path)
	if !filepath.IsAbs(directory) {
		here, _ := os.Getwd()
		directory = here + string(filepath.Separator) + directory
	}
	directory, _ = filepath.EvalSymlinks(directory)
	return directory
}
