package numeric

import "math"

// Dobinski describes the weights m^n/m! for m >= 1, whose sum is e times the
// number of partitions of n >= 1 elements.
type Dobinski struct {
	Mode  int64 // where the weight is greatest
	Width int64 // a distance from Mode at which it has at least halved, on both sides

	ratio, slope, logPeak float64
}

// NewDobinski locates the weights for n elements.
func NewDobinski(n int64) Dobinski {
	low, high := int64(1), n
	for low < high { // find the first m whose successor is no heavier
		m := low + (high-low)/2
		if float64(n)*Log1p(1/float64(m)) > Log(float64(m)+1) {
			low = m + 1
		} else {
			high = m
		}
	}
	d := Dobinski{Mode: low, Width: 1, ratio: float64(n) / float64(low), logPeak: LogPoisson(low, Mean{Floor: low})}
	d.slope = d.ratio - Log(float64(low))
	for max(d.LogWeight(d.Mode-d.Width), d.LogWeight(d.Mode+d.Width)) > -math.Ln2 {
		d.Width += d.Width/4 + 1
	}
	return d
}

// LogWeight returns the log of the weight of m over that of the mode. Written
// with a deviance and a Poisson density, it has no large terms that cancel.
func (d Dobinski) LogWeight(m int64) float64 {
	if m < 1 {
		return math.Inf(-1)
	}
	distance := float64(m - d.Mode)
	return float64(distance*d.slope) - float64(d.ratio*Deviance(float64(d.Mode), float64(m), -distance)) +
		LogPoisson(m, Mean{Floor: d.Mode}) - d.logPeak
}
