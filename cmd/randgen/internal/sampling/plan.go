package sampling

import (
	"io"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// A Plan is what a command makes of its flags.
type Plan struct {
	// NewDrawer checks the request and must be cheap: nothing large is allocated
	// until the first sample.
	NewDrawer func() (batch.Drawer, error)
	// Header, if not nil, begins a file of so many samples.
	Header func(w *emit.Writer, samples int64)
	// Summary, if not nil, is all the output: it is written once every sample is drawn.
	// It is exact if they were a whole list.
	Summary func(w io.Writer, exact bool) error
	// List is where the drawers of a command that lists take their objects from.
	List List

	Length     int64 // about how many values a sample has
	Streams    bool  // whether a sample reports its progress
	Sequential bool  // whether one worker must draw all samples
	Need       budget.Need
	Entropy    func() (float64, error) // of one sample; nil if it is not reported

	endless bool // whether the number of samples is unknown
}

// FixedHeader is a plan's header that does not depend on the number of samples.
func FixedHeader(line string) func(*emit.Writer, int64) {
	return func(w *emit.Writer, _ int64) { w.Text(line).Byte('\n') }
}
