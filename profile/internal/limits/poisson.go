package limits

import (
	"math"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/profile/internal/draw"
)

// poisson is the law of a Poisson count, of a positive mean below 2^63.
type poisson struct {
	mean    numeric.Mean
	logPeak float64 // the log of its greatest probability
	width   int64   // a distance from the mode within which that halves; 0 until a draw
}

func newPoisson(mean numeric.Mean) poisson {
	return poisson{mean: mean, logPeak: numeric.LogPoisson(mean.Floor, mean)}
}

// logWeight returns the log of the probability of a count, over the greatest.
func (p *poisson) logWeight(count int64) float64 {
	if count < 0 {
		return math.Inf(-1)
	}
	return numeric.LogPoisson(count, p.mean) - p.logPeak
}

func (p *poisson) draw(w *draw.Work) int64 {
	mode := p.mean.Floor
	if p.width == 0 {
		p.width = int64(math.Sqrt(2*math.Ln2*p.mean.Float())) + 1
		for max(p.logWeight(mode-p.width), p.logWeight(mode+p.width)) > -math.Ln2 {
			p.width += p.width/16 + 1
		}
	}
	for {
		if count, accepted := w.Staircase(mode, p.width, p.logWeight); accepted {
			return count
		}
	}
}
