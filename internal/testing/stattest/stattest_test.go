package stattest

import (
	"math/rand/v2"
	"testing"
)

type recorder struct {
	testing.TB
	failed bool
}

func (r *recorder) Errorf(string, ...any) { r.failed = true }

func TestChecksSeeASmallBias(t *testing.T) {
	rng := rand.New(Source(t))
	for _, bias := range []float64{0, 0.01} {
		coin := func() bool { return rng.Float64() < 0.5+bias }
		law, moment := recorder{TB: t}, recorder{TB: t}
		Uniform(&law, []bool{false, true}, 1_000_000, coin)
		var mean Mean
		for range 200_000 {
			mean.Add(rng.Float64() + bias)
		}
		mean.Check(&moment, "mean", 0.5)
		if want := bias > 0; law.failed != want || moment.failed != want {
			t.Errorf("bias %v: chi-square failed %v, mean failed %v", bias, law.failed, moment.failed)
		}
	}
}
