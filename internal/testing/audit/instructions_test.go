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
	"strconv"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/internal/testing/tooltest"
)

// The source and the set-up are left out.
func TestNEONSavesInstructionsOfDescent(t *testing.T) {
	const batches, lanes = 8, 256
	c := newTracer(t, "descent", `/descent\.`, `fence|build|allocate|reset|newCuts|init|Benchmark`)
	for _, k := range []int{4, 256, 1e4, 1 << 20} {
		each := func(kernels string) float64 {
			log, _ := c.trace(fmt.Sprintf("^BenchmarkBatch$/^k=%d$/^%s$", k, kernels), batches)
			return instructions(log) / (batches * lanes)
		}
		neon, twin := each("neon"), each("go")
		t.Logf("k = %7d: %3.0f instructions for each element with NEON, %3.0f with the Go twin", k, neon, twin)
		if neon < 10 || neon >= twin {
			t.Errorf("k = %d: NEON saves nothing, or was not counted", k)
		}
	}
}

// The plan is left out. Both sides include ChaCha8, with NEON.
func TestNEONHalvesInstructionsOfBackbone(t *testing.T) {
	c := newTracer(t, "backbone", `/(backbone|chacha|stream|memory)\.|runtime\.mem(move|clr)`, `init|Benchmark|urn`)
	each := func(kernels string) float64 {
		log, output := c.trace("^BenchmarkChunk$/^"+kernels+"$", 1)
		_, chunk, _ := bytes.Cut(log, []byte("(*Sampler).Chunk"))
		cells := regexp.MustCompile(`(\d+) cells`).FindStringSubmatch(output)[1]
		return instructions(chunk) / stattest.Must(strconv.ParseFloat(cells, 64))
	}
	neon, twin := each("neon"), each("go")
	t.Logf("%.1f instructions for each cell with NEON, %.1f with the Go twins", neon, twin)
	if neon < 5 || neon > twin/2 {
		t.Error("NEON does not save half, or was not counted")
	}
}

func instructions(log []byte) float64 { return float64(bytes.Count(log, []byte("Trace "))) }

// A tracer logs the instructions of a method's benchmarks on arm64. Time under qemu
// says nothing of a real processor, but qemu can log each instruction that it runs.
type tracer struct {
	t                  *testing.T
	program, addresses string
}

// newTracer logs the functions whose names match the first pattern and not the second.
func newTracer(t *testing.T, method, within, except string) tracer {
	if runtime.GOOS != "linux" {
		t.Skip("qemu runs programs on Linux only")
	}
	tooltest.Need(t, "qemu-aarch64")
	program := filepath.Join(t.TempDir(), method+".test")
	run(t, root, []string{"GOARCH=arm64"}, "go", "test", "-c", "-o", program, "./internal/method/"+method)
	file := stattest.Must(elf.NewFile(bytes.NewReader(stattest.Must(os.ReadFile(program)))))
	logged, excepted := regexp.MustCompile(within), regexp.MustCompile(except)
	var ranges []string
	for _, symbol := range stattest.Must(file.Symbols()) {
		if elf.ST_TYPE(symbol.Info) == elf.STT_FUNC && symbol.Size > 0 && logged.MatchString(symbol.Name) && !excepted.MatchString(symbol.Name) {
			ranges = append(ranges, fmt.Sprintf("%#x+%#x", symbol.Value, symbol.Size))
		}
	}
	return tracer{t, program, strings.Join(ranges, ",")}
}

// trace runs so many operations of a benchmark. The log has a line for each instruction.
func (c tracer) trace(benchmark string, operations int) (log []byte, output string) {
	path := filepath.Join(filepath.Dir(c.program), "log")
	// The option for one instruction in each block changed its name in qemu 8.1.
	env := []string{"QEMU_SINGLESTEP=1", "QEMU_ONE_INSN_PER_TB=1", "GODEBUG=asyncpreemptoff=1"}
	output = run(c.t, root, env, "qemu-aarch64", "-d", "exec,nochain", "-dfilter", c.addresses, "-D", path,
		c.program, "-test.run", "^$", "-test.bench", benchmark, "-test.benchtime", fmt.Sprint(operations, "x"))
	return stattest.Must(os.ReadFile(path)), output
}
