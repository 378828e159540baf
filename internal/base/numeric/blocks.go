package numeric

import "math"

// Blocks describes the partitions of N elements into K blocks. Min and Max are
// the least and the greatest size that occur. [Limits.Into] makes one.
type Blocks struct{ N, K, Min, Max int64 }

// Balanced reports whether sizes differ by at most one, so that there is one profile.
func (b Blocks) Balanced() bool { return b.Max-b.Min <= 1 }

// above returns N/K - size, accurately also if N/K is nearly that size.
func (b Blocks) above(size int64) float64 {
	whole, rest := b.N/b.K, b.N%b.K
	if rest > b.K-rest {
		whole, rest = whole+1, rest-b.K
	}
	return float64(whole-size) + float64(rest)/float64(b.K)
}

// maxDeviation bounds the tables and the sums of a law.
const maxDeviation = 1 << 18

// TooSpread reports whether the sizes lie too far apart for [Blocks.Saddle]. They
// deviate by no more than Poisson variables do, or geometric ones from a limit.
func (b Blocks) TooSpread() bool {
	return min(math.Sqrt(b.above(0)), b.above(b.Min), -b.above(b.Max)) > maxDeviation
}

// Misfits returns about how many preimages of a random mapping into K values are
// outside the limits, erring upward. The blocks must not be balanced.
func (b Blocks) Misfits() float64 {
	// Bound each tail of the Poisson law by a geometric series.
	mean := Mean{b.N / b.K, float64(b.N%b.K) / float64(b.K)}
	small := Exp(LogPoisson(b.Min-1, mean)) * mean.Float() / b.above(b.Min-1)
	large := Exp(LogPoisson(b.Max, mean)) * mean.Float() / (1 - b.above(b.Max))
	return float64(float64(b.K) * (small + large))
}

// Saddle returns the law whose mean is N/K. The blocks must be neither balanced
// nor too spread.
func (b Blocks) Saddle() Restricted {
	// Near a limit the law is geometric, and far from both it is Poisson.
	law := NewRestricted(b.above(0)*(1-1/b.above(b.Max))/(1+1/b.above(b.Min)), b.Min, b.Max)
	for range 100 {
		miss, deviation := b.above(law.Mode)-law.Drift, math.Sqrt(law.Variance)
		if math.Abs(miss)*math.Sqrt(float64(b.K)) < tolerance*deviation {
			break
		}
		// Newton's method on log X, in steps that keep its slope meaningful.
		limit := 1 / max(1, deviation)
		law = NewRestricted(law.X*Exp(min(max(miss/law.Variance, -limit), limit)), b.Min, b.Max)
	}
	return law
}

// LogScale returns log(N!/K! f^K / X^N), where f is the sum of the weights of the
// law. Times the probability that K of its variables sum to N, that is the number
// of partitions. For the law of [Blocks.Saddle] it is concave in K.
func (b Blocks) LogScale(law Restricted) Wide {
	k := wideInt(b.K)
	surplus := k.mul(wideInt(law.Mode)).Sub(wideInt(b.N))
	return wideLogFactorial(b.N).Sub(wideLogFactorial(b.K)).
		Add(k.mul(law.logMass(b.K).Sub(wideLogFactorial(law.Mode)))).
		Add(surplus.mul(Widen(law.X).log()))
}

// LogMappings returns log(K^N/K!). Times the probability that the preimages of a
// mapping are within the limits, that is the number of partitions.
func (b Blocks) LogMappings() Wide {
	return wideInt(b.N).mul(wideInt(b.K).log()).Sub(wideLogFactorial(b.K))
}

// LogBalanced returns the log of the number of partitions, if they are balanced.
func (b Blocks) LogBalanced() Wide {
	size, larger := b.N/b.K, b.N%b.K
	log := wideLogFactorial(b.N).Sub(wideInt(b.K).mul(wideLogFactorial(size))).Sub(wideLogFactorial(b.K - larger))
	if larger == 0 {
		return log
	}
	return log.Sub(wideInt(larger).mul(wideInt(size + 1).log())).Sub(wideLogFactorial(larger))
}
