//go:build audit

package audit

import (
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/tooltest"
)

func TestBuildsForOtherSystems(t *testing.T) {
	for _, target := range []string{"windows/amd64", "darwin/arm64", "linux/386", "linux/arm"} {
		system, architecture, _ := strings.Cut(target, "/")
		run(t, root, []string{"GOOS=" + system, "GOARCH=" + architecture}, "go", "build", "./...")
	}
}

// A fused multiply-add changes a last bit, and so about one sample in 1e16 at
// small n: too rarely for a pinned output to show it.
func TestNoMultiplyAddIsFused(t *testing.T) {
	fused := regexp.MustCompile(`\(([^()]+\.go:\d+)\)\s+(FN?M(ADD|SUB)D|CALL\s+math\.(Exp|Log|Pow|Lgamma))`)
	packages := []string{
		"./internal/base/...", "./internal/method/...", "./internal/language/...",
		"./profile/...", "./expand", "./dfa", "./nfa", "./dfatest", "./partition/...", "./words", "./trace", "./experiment",
	}
	listing := run(t, root, []string{"GOOS=linux", "GOARCH=arm64"}, "go", append([]string{"build", "-gcflags=-S"}, packages...)...)
	if !strings.Contains(listing, "FMULD") {
		t.Fatal("the compiler printed no floating-point code")
	}
	for _, match := range fused.FindAllStringSubmatch(listing, -1) {
		t.Errorf("%s: %s differs between architectures", match[1], match[2])
	}
}

// This also tests the kernels of each architecture against their Go twins.
func TestSeededOutputIsTheSameEverywhere(t *testing.T) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("the other architectures are run from linux/amd64")
	}
	for _, c := range []struct{ env, flag, value string }{
		{"GOAMD64=v1", "-tags", "purego"},
		{"GOAMD64=v3", "-tags", ""},
		{"GOARCH=arm64", "-exec", "qemu-aarch64"},
		{"GOARCH=arm", "-exec", "qemu-arm"},
	} {
		t.Run(c.env, func(t *testing.T) {
			if c.flag == "-exec" {
				tooltest.Need(t, c.value)
			}
			output := run(t, root, []string{c.env}, "go", "test", c.flag, c.value, "-v", "-run", "^(TestGolden|TestKernels|TestPrefetch|Example)", "./...")
			for _, test := range []string{"TestGolden", "TestKernelsMatchTheGoTwin"} {
				if !strings.Contains(output, "--- PASS: "+test) {
					t.Errorf("%s did not run:\n%s", test, output)
				}
			}
		})
	}
}
