// Package budget holds a command to its memory cap.
package budget

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/machine"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
)

// A Need is the memory that one worker takes, and what to do if it is too much.
// Sizes are float64 here because they are estimates that may pass 2^63.
type Need struct {
	Bytes  float64
	Advice string

	RankBytes float64 // what a list takes beyond Bytes, if it builds its table of counts
}

// ProgramBytes covers the code, the runtime and the buffers of one worker.
const ProgramBytes = 12 << 20

// A Cap is the memory that the command may use.
type Cap struct {
	flag   *setting.Flag[float64]
	bytes  float64
	origin string
}

// NewCap adds --max-memory.
func NewCap(c *cobra.Command) *Cap {
	return &Cap{flag: setting.New(c, "max-memory", "SIZE", "memory for all workers, such as 4G (default: what the system allows)", setting.ParseBytes)}
}

// Bytes returns the cap: that of the flag, or else that of the machine.
func (c *Cap) Bytes() float64 {
	if c.origin == "" {
		if c.bytes, c.origin = c.flag.Value, "--max-memory"; !c.flag.Given {
			c.bytes, c.origin = machine.Memory()
		}
		c.aimCollector(0)
	}
	return c.bytes
}

// aimCollector has the collector keep the heap halfway between what is needed and the
// cap, or at three quarters of the cap if that is more. Its limit is a soft one:
// workers go on allocating while it marks, and must find room above it.
func (c *Cap) aimCollector(needed float64) {
	debug.SetMemoryLimit(int64(min(max(0.75*c.bytes, (needed+c.bytes)/2), 1<<62)))
}

// Knob names what raises the cap. --max-memory cannot lift a limit of the shell.
func (c *Cap) Knob() string {
	return cmp.Or(map[string]string{machine.AddressSpaceLimit: "ulimit -v", machine.DataLimit: "ulimit -d"}[c.origin], "--max-memory")
}

// Workers returns how many workers the cap has room for, beside what the command
// holds already. Fewer workers give the same output, so only a request that is
// too large for one is refused.
func (c *Cap) Workers(n Need) (int, error) {
	total := ProgramBytes + held(c.Bytes()-n.Bytes) + n.Bytes
	spare := c.Bytes() - total
	if spare < 0 {
		advice := "raise " + c.Knob()
		if n.Advice != "" && c.bytes > ProgramBytes {
			advice = n.Advice
		}
		return 0, fmt.Errorf("%w: this needs about %s of memory, and %s allows %s; %s",
			randgen.ErrTooLarge, setting.FormatBytes(total), c.origin, setting.FormatBytes(c.bytes), advice)
	}
	each := n.Bytes + 2*batch.QueueBytes
	more := int(min(spare/each, math.MaxInt16))
	c.aimCollector(total + float64(min(more, runtime.GOMAXPROCS(0)-1))*each)
	return 1 + more, nil
}

// held returns the memory that inputs and tables keep alive, unless it is so
// little that ProgramBytes covers it.
func held(room float64) float64 {
	heap := func() float64 {
		sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		metrics.Read(sample)
		return float64(sample[0].Value.Uint64())
	}
	const covered = ProgramBytes / 2
	// Garbage that is small beside the room cannot lead to a refusal, and a sweep asks often.
	if heap() > max(covered, room/16) {
		runtime.GC()
	}
	return max(heap()-covered, 0)
}

// TableBytes is what a table of counts may take of the cap.
func (c *Cap) TableBytes() int64 { return int64(min(c.Bytes()/2, 1<<62)) }
