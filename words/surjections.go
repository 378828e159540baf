package words

import (
	"context"
	"io"
	"math/rand/v2"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/expand"
	"github.com/randgen-go/randgen/internal/base/stream"
	"github.com/randgen-go/randgen/profile"
)

// surjections is a sampler whose class may change from one sample to the next. It
// also takes the class of the empty word.
type surjections struct {
	method  randgen.Method
	class   profile.Class
	sampler *expand.Sampler // that of class, unless it is the empty word's
	kept    map[profile.Class]*expand.Sampler
	rounds  int64 // less those of sampler
}

// The methods but the descent build tables, which take longer than a short word
// does. So many samplers are kept, of a length times letters up to keptSize.
const keptSamplers, keptSize = 256, 1024

func (s *surjections) moveTo(class profile.Class) (err error) {
	if class == s.class || class.N == 0 {
		s.class = class
		return nil
	}
	rounds, sampler := s.Rounds(), s.kept[class]
	switch {
	case sampler != nil:
	case s.sampler != nil && s.method == randgen.Descent && !class.Limited():
		sampler, err = s.sampler, s.sampler.Reset(class.N, class.K) // which keeps the memory
	default:
		sampler, err = expand.NewClassSampler(class, s.method)
	}
	if err != nil {
		return err
	}
	if s.method != randgen.Descent && class.N <= keptSize/class.K && len(s.kept) < keptSamplers {
		if s.kept == nil {
			s.kept = map[profile.Class]*expand.Sampler{}
		}
		s.kept[class] = sampler
	}
	s.class, s.sampler, s.rounds = class, sampler, rounds-sampler.Rounds()
	return nil
}

func (s *surjections) Start(ctx context.Context, src rand.Source) error {
	if s.class.N == 0 {
		return nil
	}
	return s.sampler.Start(ctx, src)
}

func (s *surjections) Read(ctx context.Context, dst []int32) (int, error) {
	if s.class.N == 0 {
		return 0, io.EOF
	}
	return s.sampler.Read(ctx, dst)
}

func (s *surjections) chunks() stream.Chunked[int32] {
	if s.class.N == 0 {
		return stream.ChunksOf[int32](nil)
	}
	return s.sampler
}

func (s *surjections) Chunks() int64 { return s.chunks().Chunks() }

func (s *surjections) Rounds() int64 {
	if s.sampler == nil {
		return 0
	}
	return s.rounds + s.sampler.Rounds()
}
