// Package stattest holds the statistics that the tests of the samplers share.
//
// Every check has the same threshold, [Alpha]. Seeds are fixed, so a check that
// passes once passes always; one that fails points at the sampler.
package stattest

import (
	"cmp"
	"crypto/sha256"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// Alpha is the probability that one check fails a correct sampler.
const Alpha = 1e-6

// MaxZ is the deviation that a standard normal exceeds with probability Alpha.
var MaxZ = distuv.UnitNormal.Quantile(1 - Alpha/2)

// Source returns a stream keyed by the test's name, so no seed is ever chosen.
func Source(t testing.TB) *rand.ChaCha8 {
	return rand.NewChaCha8(sha256.Sum256([]byte(t.Name())))
}

// Samples scales a number of samples: 100 times under the build tag long, and
// a tenth under -short.
func Samples(count int) int {
	if testing.Short() {
		return count / 10
	}
	return count * scale
}

// Uniform checks that draw returns each of the objects equally often, and
// nothing else. It draws each times per object, scaled by [Samples].
func Uniform[K comparable](t testing.TB, objects []K, each int, draw func() K) {
	t.Helper()
	law := make(map[K]float64, len(objects))
	for _, object := range objects {
		law[object] = 1 / float64(len(objects))
	}
	Law(t, law, each*len(objects), draw)
}

// Law checks draw against the exact probabilities by Pearson's chi-square, on a
// number of draws scaled by [Samples].
func Law[K comparable](t testing.TB, law map[K]float64, samples int, draw func() K) {
	t.Helper()
	samples = Samples(samples)
	seen := make(map[K]int, len(law))
	for range samples {
		seen[draw()]++
	}
	for object := range seen {
		if law[object] == 0 {
			t.Fatalf("drew %v, which is impossible", object)
		}
	}
	cells, total := make([]cell, 0, len(law)), 0.0
	for object, p := range law {
		cells, total = append(cells, cell{p * float64(samples), float64(seen[object])}), total+p
	}
	if math.Abs(total-1) > 1e-8 {
		t.Fatalf("the exact probabilities sum to %v", total)
	}
	statistic, freedom := chiSquare(cells)
	if freedom == 0 {
		if likeliest := cells[len(cells)-1].expected; likeliest < float64(samples-enough) && !testing.Short() {
			t.Fatalf("%d samples are too few to test %d objects", samples, len(law))
		}
		return
	}
	if p := (distuv.ChiSquared{K: float64(freedom)}).Survival(statistic); p < Alpha {
		t.Errorf("chi-square is %.1f on %d degrees of freedom (p = %.2g)", statistic, freedom, p)
	}
}

// enough is the least number of draws that a cell must expect.
const enough = 10

type cell struct{ expected, observed float64 }

// chiSquare sorts the cells, and pools the rarest cells until each expects enough draws for the
// chi-square law to hold. Equal cells are never split, so that pooling depends
// on neither the order of a map nor the observations.
func chiSquare(cells []cell) (statistic float64, freedom int) {
	slices.SortFunc(cells, func(a, b cell) int { return cmp.Compare(a.expected, b.expected) })
	var pool cell
	for i, c := range cells {
		pool = cell{pool.expected + c.expected, pool.observed + c.observed}
		tied := c.expected < enough && i+1 < len(cells) && cells[i+1].expected == c.expected
		if pool.expected >= enough && !tied {
			deviation := pool.observed - pool.expected
			statistic, freedom, pool = statistic+deviation*deviation/pool.expected, freedom+1, cell{}
		}
	}
	return statistic, max(freedom-1, 0)
}

// A Mean accumulates a sample to compare its mean with theory.
type Mean struct{ count, mean, squares float64 }

// Add records one observation.
func (m *Mean) Add(x float64) {
	m.count++
	step := x - m.mean
	m.mean += step / m.count
	m.squares += step * (x - m.mean)
}

// Check fails the test if the mean is more than [MaxZ] standard errors from
// want. It needs enough observations for the mean to be normal.
func (m *Mean) Check(t testing.TB, what string, want float64) {
	t.Helper()
	standardError := math.Sqrt(m.squares / (m.count - 1) / m.count)
	if z := (m.mean - want) / standardError; m.mean != want && !(math.Abs(z) <= MaxZ) {
		t.Errorf("%s is %.6g, want %.6g (%.1f standard errors off)", what, m.mean, want, z)
	}
}
