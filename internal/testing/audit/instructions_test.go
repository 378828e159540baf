//go:build audit

package audit

import (
	"bytes"
	"debug/elf"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/internal/testing/tooltest"
)

// Time under qemu says nothing of a real processor, but qemu can log each
// instruction that it runs. Those of the source and of the set-up are left out.
func TestNEONSavesInstructions(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("qemu runs programs on Linux only")
	}
	tooltest.Need(t, "qemu-aarch64")
	const batches, lanes = 8, 256
	program := filepath.Join(t.TempDir(), "descent.test")
	run(t, root, []string{"GOARCH=arm64"}, "go", "test", "-c", "-o", program, "./internal/method/descent")
	for _, k := range []int{4, 256, 1e4, 1 << 20} {
		each := func(kernels string) float64 {
			benchmark := fmt.Sprintf("^BenchmarkBatch$/^k=%d$/^%s$", k, kernels)
			return float64(instructions(t, program, benchmark, batches)) / (batches * lanes)
		}
		neon, twin := each("neon"), each("go")
		t.Logf("k = %7d: %3.0f instructions for each element with NEON, %3.0f with the Go twin", k, neon, twin)
		if neon < 10 || neon >= twin {
			t.Errorf("k = %d: NEON saves nothing, or was not counted", k)
		}
	}
}

// instructions counts those that so many operations of a benchmark run in package descent.
func instructions(t *testing.T, program, benchmark string, operations int) int {
	log := filepath.Join(t.TempDir(), "log")
	// The option for one instruction in each block changed its name in qemu 8.1.
	env := []string{"QEMU_SINGLESTEP=1", "QEMU_ONE_INSN_PER_TB=1", "GODEBUG=asyncpreemptoff=1"}
	run(t, root, env, "qemu-aarch64", "-d", "exec,nochain", "-dfilter", descentAddresses(program), "-D", log,
		program, "-test.run", "^$", "-test.bench", benchmark, "-test.benchtime", fmt.Sprint(operations, "x"))
	return bytes.Count(stattest.Must(os.ReadFile(log)), []byte("Trace "))
}

// descentAddresses lists the code of package descent, but for its set-up.
func descentAddresses(program string) string {
	file := stattest.Must(elf.NewFile(bytes.NewReader(stattest.Must(os.ReadFile(program)))))
	setUp := regexp.MustCompile(`fence|build|allocate|reset|newCuts|init|Benchmark`)
	var ranges []string
	for _, symbol := range stattest.Must(file.Symbols()) {
		if elf.ST_TYPE(symbol.Info) == elf.STT_FUNC && strings.Contains(symbol.Name, "/internal/method/descent.") && !setUp.MatchString(symbol.Name) {
			ranges = append(ranges, fmt.Sprintf("%#x+%#x", symbol.Value, symbol.Size))
		}
	}
	return strings.Join(ranges, ",")
}
