package profile

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/internal/base/random"
	"github.com/randgen-go/randgen/profile/internal/draw"
)

// pairs draws the profile of a surjection with small preimages.
//
// The sizes are k positive Poisson variables conditioned to sum to n. A round
// draws their profile unconditioned. If the sum is to be n, one of the pairs of
// sizes (1,2), (3,4), ..., (D-1,D) must hold at least G values, and only one
// split of that pair gives the sum. The round is accepted with the probability
// of that split, divided by a bound common to all rounds.
//
// D = 2 is the paper's (1,2) method, and D = generalReach its general method.
type pairs struct {
	n, k     int64
	reach    int64 // D
	least    int64 // G
	omega    float64
	logBound float64
	tail     numeric.Tail
	chances  random.Memo[split, float64]
}

// generalReach returns the paper's D: floor(2n/k), rounded up to even.
func generalReach(n, k int64) int64 {
	reach := int64(2 * uint64(n) / uint64(k))
	return reach + reach%2
}

// newPairs needs n > k and an even reach with (reach+1) k > n.
func newPairs(n, k, reach int64) *pairs {
	m := &pairs{n: n, k: k, reach: reach, least: pigeonhole(n, k, reach), omega: numeric.SaddlePoint(n, k)}
	m.tail.Reset(m.omega, 1, +1, 2*int(reach)+8)

	// A binomial's greatest probability falls as its trials grow, so G trials
	// bound every round. The paper takes the last pair to be the worst, which
	// is false for omega > 4.
	m.logBound = math.Inf(-1)
	for size := int64(1); size < reach; size += 2 {
		m.logBound = max(m.logBound, logPeak(m.least, m.upperShare(size)))
	}
	return m
}

// pigeonhole returns G = ceil(2 ((D+1) k - n) / D^2), whose terms can pass 2^63.
func pigeonhole(n, k, reach int64) int64 {
	g, divisor := big.NewInt(k), reach*reach/2
	g.Mul(g, big.NewInt(reach+1)).Sub(g, big.NewInt(n)).Add(g, big.NewInt(divisor-1))
	return g.Div(g, big.NewInt(divisor)).Int64()
}

// logPeak returns the log of the greatest probability of binomial(trials, p).
func logPeak(trials int64, p numeric.Prob) float64 {
	if p.P > p.Q {
		p = p.Not()
	}
	below := numeric.Product(trials, p.P).Floor
	return max(numeric.LogBinomial(below, trials, p), numeric.LogBinomial(below+1, trials, p))
}

// upperShare returns P(X = size+1 | X is size or size+1).
func (m *pairs) upperShare(size int64) numeric.Prob {
	return numeric.Odds(m.omega, float64(size+1))
}

func (m *pairs) Draw(ctx context.Context, w *draw.Work) error {
	for {
		if err := w.Round(ctx); err != nil {
			return err
		}
		if m.try(w) {
			w.Result = slices.DeleteFunc(w.Result, func(e draw.Entry) bool { return e.Count == 0 })
			return nil
		}
	}
}

// try makes one round. It leaves an entry for each size from 1 up in w.Result.
func (m *pairs) try(w *draw.Work) bool {
	p := w.Result[:0]
	for i, values := 0, m.k; values > 0 || i%2 == 1; i++ {
		count := w.Binomial(values, m.tail.Stop(i))
		p, values = append(p, draw.Entry{Size: m.tail.Value(i), Count: count}), values-count
	}
	w.Result = p

	lower, upper := m.firstFullPair(p)
	if lower == nil {
		return false
	}
	// Put the whole pair at its lower size. Each element then left over must
	// lift one of its values to the upper size.
	together := lower.Count + upper.Count
	lower.Count, upper.Count = together, 0
	left := draw.Budget(m.n)
	for _, e := range p {
		if !left.Spend(e.Size, e.Count) {
			return false
		}
	}
	lifted := int64(left)
	if lifted > together {
		return false
	}
	lower.Count, upper.Count = together-lifted, lifted
	return w.Float() < m.chance(split{lower.Size, together, lifted})
}

// A split lifts some of the values of a pair from its lower size.
type split struct{ lower, together, lifted int64 }

// chance returns the probability of accepting a split.
func (m *pairs) chance(s split) float64 {
	chance, known := m.chances.At(s, uint64(s.lower<<20+s.together<<10+s.lifted))
	if !known {
		*chance = numeric.Exp(numeric.LogBinomial(s.lifted, s.together, m.upperShare(s.lower)) - m.logBound)
	}
	return *chance
}

// firstFullPair returns the first pair within reach that holds G values, or nil.
func (m *pairs) firstFullPair(p draw.Profile) (lower, upper *draw.Entry) {
	for i := 0; i < len(p) && p[i].Size < m.reach; i += 2 {
		if p[i].Count+p[i+1].Count >= m.least {
			return &p[i], &p[i+1]
		}
	}
	return nil, nil
}
