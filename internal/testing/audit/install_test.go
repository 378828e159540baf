//go:build audit

package audit

import (
	"debug/elf"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

const importer = `package main

import (
	"os"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
)

func main() {
	a, err := dfa.Random(randgen.NewSource(1, 0), 8, 2)
	if err == nil {
		err = a.WriteDOT(os.Stdout)
	}
	if err != nil {
		panic(err)
	}
}
`

func TestRunsOutsideTheCheckout(t *testing.T) {
	mainJob := []string{"dfa", "-n", "8", "--seed", "1"}
	want := run(t, root, nil, "go", append([]string{"run", "./cmd/randgen"}, mainJob...)...)
	check := func(t *testing.T, got string) {
		if got != want || !strings.HasPrefix(got, "digraph") {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
	t.Run("go install", func(t *testing.T) {
		dir := t.TempDir()
		run(t, root, []string{"GOBIN=" + dir}, "go", "install", "./cmd/randgen")
		check(t, run(t, dir, nil, filepath.Join(dir, "randgen"), mainJob...))
	})
	t.Run("static binary", func(t *testing.T) {
		binary := filepath.Join(t.TempDir(), "randgen.exe")
		run(t, root, []string{"CGO_ENABLED=0"}, "go", "build", "-trimpath", "-o", binary, "./cmd/randgen")
		if runtime.GOOS == "linux" && stattest.Must(elf.Open(binary)).Section(".interp") != nil {
			t.Error("the binary needs a dynamic loader")
		}
		check(t, run(t, t.TempDir(), nil, binary, mainJob...))
	})
	// The library comes from the last commit, and its dependencies from the local
	// module cache, so nothing is fetched.
	t.Run("module from a git URL", func(t *testing.T) {
		const module = "github.com/randgen-go/randgen"
		run(t, root, nil, "go", "mod", "download")
		downloads := filepath.Join(strings.TrimSpace(run(t, root, nil, "go", "env", "GOMODCACHE")), "cache", "download")
		dir, env := t.TempDir(), []string{
			"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://" + filepath.ToSlash(root) + ".insteadOf", "GIT_CONFIG_VALUE_0=https://" + module,
			"GIT_ALLOW_PROTOCOL=file", "GOPRIVATE=" + module, "GOSUMDB=off", "GOPROXY=file://" + filepath.ToSlash(downloads),
			"GOMODCACHE=" + t.TempDir(), "GOFLAGS=-modcacherw -mod=mod -buildvcs=false",
		}
		writeFile(t, dir, "main.go", importer)
		writeFile(t, dir, "go.mod", "module importer\n\ngo 1.26.0\n\nrequire "+module+" "+strings.TrimSpace(run(t, root, nil, "git", "rev-parse", "HEAD"))+"\n")
		run(t, dir, env, "go", "build", "-o", "importer.exe")
		check(t, run(t, dir, nil, filepath.Join(dir, "importer.exe")))
	})
}

func TestLibraryDoesNotImportTheCommandLine(t *testing.T) {
	imports := run(t, root, nil, "go", "list", "-deps", ".", "./count", "./dfa", "./dfatest", "./expand", "./experiment", "./partition", "./pattern", "./profile", "./trace", "./words")
	for _, heavy := range []string{"spf13/cobra", "gonum.org/v1/plot", "runtime/cgo"} {
		if strings.Contains(imports, heavy) {
			t.Errorf("the library imports %s", heavy)
		}
	}
}
