package numeric

import (
	"iter"
	"math"
)

// Restricted is the Poisson law of parameter X, restricted to Min..Max: size j
// has weight X^j/j!.
//
// Its moments are sums that end where their terms no longer show. They tune the
// samplers, which draw from a [Tail] and so reach every size.
type Restricted struct {
	X              float64
	Min, Max, Mode int64

	Mass     float64 // the sum of the weights, in units of the weight of Mode
	Drift    float64 // the mean less Mode
	Variance float64
}

// NewRestricted needs x > 0 and 1 <= least <= most. It takes time in proportion
// to the deviation.
func NewRestricted(x float64, least, most int64) Restricted {
	r := Restricted{X: x, Min: least, Max: most, Mode: most}
	if x < float64(most) {
		r.Mode = min(max(int64(x), least), most)
	}
	var first, second float64
	for size, weight := range r.Weights(0x1p-64) {
		offset := float64(size - r.Mode)
		r.Mass += weight
		first += float64(offset * weight)
		second += float64(offset * offset * weight)
	}
	r.Drift = first / r.Mass
	r.Variance = second/r.Mass - float64(r.Drift*r.Drift)
	return r
}

// Mean returns the mean size.
func (r Restricted) Mean() float64 { return float64(r.Mode) + r.Drift }

// Weights yields sizes and their weights, in units of the weight of Mode. It goes
// up from Mode and then down, each time as far as the first weight below least.
func (r Restricted) Weights(least float64) iter.Seq2[int64, float64] {
	return func(yield func(int64, float64) bool) {
		more := yield(r.Mode, 1)
		for size, weight := r.Mode, 1.0; more && size < r.Max && weight >= least; more = yield(size, weight) {
			size++
			weight = float64(weight * (r.X / float64(size)))
		}
		for size, weight := r.Mode, 1.0; more && size > r.Min && weight >= least; more = yield(size, weight) {
			weight = float64(weight * (float64(size) / r.X))
			size--
		}
	}
}

// Span returns about the least and the greatest of k variables.
func (r Restricted) Span(k float64) (least, most int64) {
	least, most = r.Mode, r.Mode
	for size := range r.Weights(1 / k) {
		least, most = min(least, size), max(most, size)
	}
	return least, most
}

// LogWeight returns the log of the weight of a size, over that of Mode. It has
// no large terms that cancel, however far X lies from the limits.
func (r Restricted) LogWeight(size int64) float64 {
	if size < r.Min || size > r.Max {
		return math.Inf(-1)
	}
	mode := Mean{Floor: r.Mode}
	return float64(float64(size-r.Mode)*Log(r.X/float64(r.Mode))) + (LogPoisson(size, mode) - LogPoisson(r.Mode, mode))
}

// ModeWeight returns X^Mode/Mode!, which must be below 1e300.
func (r Restricted) ModeWeight() float64 {
	log := r.logModeWeight()
	return float64(Exp(log.high) * (1 + log.low))
}

func (r Restricted) logModeWeight() Wide {
	return wideInt(r.Mode).mul(Widen(r.X).log()).Sub(wideLogFactorial(r.Mode))
}

// logMass returns log(Mass), with enough digits to be multiplied by k.
func (r Restricted) logMass(k int64) Wide {
	x, mass, least := Widen(r.X), Widen(1), 0x1p-64/float64(k)
	for size, weight := r.Mode, Widen(1); size < r.Max && weight.high >= least; size++ {
		weight = weight.mul(x.div(wideInt(size + 1)))
		mass = mass.Add(weight)
	}
	for size, weight := r.Mode, Widen(1); size > r.Min && weight.high >= least; size-- {
		weight = weight.mul(wideInt(size).div(x))
		mass = mass.Add(weight)
	}
	return mass.log()
}
