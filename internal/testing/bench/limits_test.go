package bench

import (
	"math/rand/v2"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/profile"
)

// classProfiles draws from one sampler, or makes a new one for each sample.
func classProfiles(b *testing.B, c profile.Class, repeats int, anew bool) task {
	s, src := stattest.Must(profile.NewClassSampler(c)), rand.NewPCG(1, 2)
	return task{repeats: repeats, run: func() {
		if anew {
			s = stattest.Must(profile.NewClassSampler(c))
		}
		stattest.Must(s.Sample(b.Context(), src))
	}}
}

// The baseline is the same n and k without limits.
func BenchmarkLimitedProfile(b *testing.B) {
	for _, row := range []struct {
		name    string
		class   profile.Class
		repeats int
		anew    bool
	}{
		{"1e18,3e17,2..5", profile.Class{N: 1e18, K: 3e17, MinSize: 2, MaxSize: 5}, 5000, false},
		{"1e18,1e15,950..", profile.Class{N: 1e18, K: 1e15, MinSize: 950}, 50, false},
		{"1e9,1e6,900..", profile.Class{N: 1e9, K: 1e6, MinSize: 900}, 100, false},
		{"1e9,10,..1e8+5000", profile.Class{N: 1e9, K: 10, MaxSize: 1e8 + 5000}, 50, false},
		{"1e18,any,2..5", profile.Class{N: 1e18, MinSize: 2, MaxSize: 5}, 500, false},
		{"1e18,any,1000..", profile.Class{N: 1e18, MinSize: 1000}, 50, false},
		{"60,25,2..", profile.Class{N: 60, K: 25, MinSize: 2}, 10_000, false},
		{"60,25,2..,set-up", profile.Class{N: 60, K: 25, MinSize: 2}, 10_000, true},
	} {
		b.Run(row.name, func(b *testing.B) {
			free := profile.Class{N: row.class.N, K: row.class.K}
			compare(b, classProfiles(b, row.class, row.repeats, row.anew), classProfiles(b, free, row.repeats, row.anew))
		})
	}
}
