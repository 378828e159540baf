package outfile_test

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/randgen-go/randgen/cmd/randgen/internal/outfile"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

const nobody = 65534

func writeText(path, text string, failure error) error {
	return outfile.Write(path, func(file *os.File) error {
		_, err := file.WriteString(text)
		return cmp.Or(err, failure)
	})
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// folder makes a folder of root's with one file, and points TMPDIR at another.
func folder(t *testing.T, mode fs.FileMode) (path string) {
	if os.Geteuid() != 0 {
		t.Skip("only root can set up other users' files")
	}
	dir, scratch := t.TempDir(), t.TempDir()
	path = filepath.Join(dir, "file")
	must(t, cmp.Or(os.WriteFile(path, []byte("old contents"), 0o666), os.Chmod(path, 0o666)))
	must(t, cmp.Or(os.Chmod(filepath.Dir(dir), 0o755), os.Chmod(dir, mode), os.Chmod(scratch, 0o777)))
	t.Setenv("TMPDIR", scratch)
	t.Cleanup(func() {
		if left := slices.Concat(stattest.Must(filepath.Glob(dir+"/.*")), stattest.Must(filepath.Glob(scratch+"/*"))); len(left) > 0 {
			t.Errorf("left behind: %v", left)
		}
	})
	return path
}

func becomeNobody(t *testing.T) {
	must(t, syscall.Seteuid(nobody))
	t.Cleanup(func() { must(t, syscall.Seteuid(0)) })
}

// checkOverwrites writes longer and shorter contents, and fails once between them.
func checkOverwrites(t *testing.T, path string) {
	before := stattest.Must(os.Stat(path))
	for _, text := range []string{"contents that are longer than the old", "short"} {
		must(t, writeText(path, text, nil))
		if err := writeText(path, "half", io.ErrNoProgress); !errors.Is(err, io.ErrNoProgress) {
			t.Errorf("a failed write returned %v", err)
		}
		if got := string(stattest.Must(os.ReadFile(path))); got != text {
			t.Errorf("the file holds %q, want %q", got, text)
		}
	}
	after := stattest.Must(os.Stat(path))
	was, is := before.Sys().(*syscall.Stat_t), after.Sys().(*syscall.Stat_t)
	if after.Mode() != before.Mode() || is.Uid != was.Uid || is.Gid != was.Gid {
		t.Errorf("%v of %d:%d became %v of %d:%d", before.Mode(), was.Uid, was.Gid, after.Mode(), is.Uid, is.Gid)
	}
}

func TestAnotherUsersWritableFile(t *testing.T) {
	for name, mode := range map[string]fs.FileMode{"read-only folder": 0o755, "sticky folder": 0o777 | fs.ModeSticky, "open folder": 0o777} {
		t.Run(name, func(t *testing.T) {
			path := folder(t, mode)
			becomeNobody(t)
			checkOverwrites(t, path)
		})
	}
}

func TestRootKeepsOwnerAndMode(t *testing.T) {
	path := folder(t, 0o755)
	must(t, cmp.Or(os.Chown(path, nobody, nobody), os.Chmod(path, 0o750|fs.ModeSetgid)))
	checkOverwrites(t, path)
}

func TestBindMount(t *testing.T) {
	path := folder(t, 0o755)
	if err := syscall.Mount(path, path, "", syscall.MS_BIND, ""); err != nil {
		t.Skip("cannot mount:", err)
	}
	t.Cleanup(func() { must(t, syscall.Unmount(path, 0)) })
	checkOverwrites(t, path)
}

func TestAnInputStaysIfNoCopyCanBeKept(t *testing.T) {
	path := folder(t, 0o755)
	outfile.Protect(stattest.Must(os.Stat(path)))
	t.Cleanup(outfile.ForgetInputs)
	becomeNobody(t)
	err := writeText(path, "new", nil)
	if !errors.Is(err, fs.ErrPermission) || strings.Contains(err.Error(), ".randgen-") || string(stattest.Must(os.ReadFile(path))) != "old contents" {
		t.Errorf("got %v, and the file holds %q", err, stattest.Must(os.ReadFile(path)))
	}
}
