package rank

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/stream"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/profile"
)

func TestSamplersAreUniform(t *testing.T) {
	for _, c := range []profile.Class{{N: 6, K: 3}, {N: 6}, {N: 6, MinSize: 2}, {N: 7, K: 3, MinSize: 2, MaxSize: 3}, {N: 6, K: 3, MaxSize: 3}} {
		for _, named := range []bool{false, true}[:1+min(c.K, 1)] {
			t.Run(fmt.Sprint(c, named), func(t *testing.T) {
				var objects []string
				for k := 1; k <= int(c.N); k++ {
					if c.K > 0 && k != int(c.K) {
						continue
					}
					for _, s := range sequences(int(c.N), k) {
						if (named || s.isGrowth) && s.fits(c) {
							objects = append(objects, stattest.Key(s.values))
						}
					}
				}
				s, src, values := stattest.Must(NewSampler(c, named)), stattest.Source(t), []int32(nil)
				stattest.Uniform(t, objects, 200, func() string {
					return stattest.Key(stattest.Must(stream.Draw(t.Context(), src, s, c.N, &values)))
				})
			})
		}
	}
}

func TestSamplerReadsInPieces(t *testing.T) {
	s, values := stattest.Must(NewSampler(profile.Class{N: 50, K: 7}, true)), []int32(nil)
	want := stattest.Must(stream.Draw(t.Context(), stattest.Source(t), s, 50, &values))
	if err := s.Start(t.Context(), stattest.Source(t)); err != nil {
		t.Fatal(err)
	}
	var got []int32
	for piece := make([]int32, 8); ; {
		count, err := s.Read(t.Context(), piece)
		if got = append(got, piece[:count]...); errors.Is(err, io.EOF) {
			break
		}
	}
	if !slices.Equal(got, want) || s.Rounds() != 2 {
		t.Errorf("read %v in round %d, want %v", got, s.Rounds(), want)
	}
}

func TestSamplerErrors(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	s := stattest.Must(NewSampler(profile.Class{N: 100, K: 7}, false))
	refusal := func(c profile.Class, named bool) error { return stattest.Err(NewSampler(c, named)) }
	stattest.Errors(t, []stattest.Failure{
		{Err: s.Start(cancelled, stattest.Source(t)), Is: context.Canceled},
		{Err: s.Start(t.Context(), nil), Is: randgen.ErrInvalid},
		{Err: s.Start(t.Context(), stattest.Constant(0)), Is: randgen.ErrBrokenSource},
		{Err: s.Start(t.Context(), stattest.Constant(1<<64-1)), Is: randgen.ErrBrokenSource},
		{Err: refusal(profile.Class{N: -1}, false), Is: randgen.ErrInvalid},
		{Err: refusal(profile.Class{N: 3}, true), Is: randgen.ErrInvalid},
		{Err: refusal(profile.Class{N: 3, K: 4}, false), Is: profile.ErrNoSurjection},
		{Err: refusal(profile.Class{N: 7, MinSize: 4, MaxSize: 5}, false), Is: randgen.ErrImpossible},
		{Err: refusal(profile.Class{N: 2715}, false), Is: randgen.ErrTooLarge, Says: "2,714"},
		{Err: refusal(profile.Class{N: 1e18, K: 2}, false), Is: randgen.ErrTooLarge, Says: "2,714"},
		{Err: refusal(profile.Class{N: 1001, MinSize: 2}, false), Is: randgen.ErrTooLarge, Says: "1,000"},
	})
	if err := refusal(profile.Class{N: 2714}, false); err != nil {
		t.Error(err)
	}
}
