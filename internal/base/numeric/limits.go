package numeric

import "math"

// Limits describes the partitions of N >= 1 elements into any number of blocks
// with Min to Max elements each.
type Limits struct{ N, Min, Max int64 }

// NewLimits reads a limit of 0 as none.
func NewLimits(n, least, most int64) Limits {
	if most == 0 || most > n {
		most = n
	}
	return Limits{n, max(least, 1), most}
}

// Range returns the least and the greatest number of blocks. Every number
// between them occurs, and fewest > most if there is no such partition.
func (l Limits) Range() (fewest, most int64) { return (l.N-1)/l.Max + 1, l.N / l.Min }

// Into returns the partitions into k blocks, for k within [Limits.Range].
func (l Limits) Into(k int64) Blocks {
	b := Blocks{N: l.N, K: k, Min: l.Min, Max: min(l.Max, l.N-(k-1)*l.Min)}
	if k-1 <= l.N/l.Max {
		b.Min = max(l.Min, l.N-(k-1)*l.Max)
	}
	return b
}

// Saddle returns the law whose weights X^j/j!, as mean numbers of blocks of size
// j, hold N elements. It needs Min <= Max.
func (l Limits) Saddle() Restricted {
	// The log of the elements is convex in log X, so Newton's method descends
	// from an X at which one size alone holds them all.
	logN := Log(float64(l.N))
	size := min(max(int64(logN), l.Min), l.Max)
	x := Exp((logN + wideLogFactorial(size-1).Float()) / float64(size))
	for {
		law := NewRestricted(x, l.Min, l.Max)
		surplus := law.logModeWeight().Float() + Log(law.Mass*law.Mean()/float64(l.N))
		next := x * Exp(-surplus/(law.Mean()+law.Variance/law.Mean()))
		if next >= x || surplus*math.Sqrt(float64(l.N)) < tolerance {
			return law
		}
		x = next
	}
}

// Typical returns about the likeliest number of blocks, and the deviation that it
// would have if it need not be whole. The law is that of [Limits.Saddle].
func (l Limits) Typical(law Restricted) (k int64, deviation float64) {
	fewest, most := l.Range()
	blocks := float64(l.N) / law.Mean()
	deviation = math.Sqrt(blocks * law.Variance / (float64(law.Mean()*law.Mean()) + law.Variance))
	return min(max(int64(blocks+0.5), fewest), most), deviation
}

// tolerance is the number of deviations by which a saddle point may miss N. Any
// X gives the same law, and a miss only costs rounds.
const tolerance = 1e-3
