package words

import (
	"bytes"
	"context"
	"io"
	"math/rand/v2"
	"slices"

	"github.com/randgen-go/randgen/internal/text/emit"
)

// NewReader returns the text of one word of n tokens, with sep between them. It
// is the word of [Random], drawn as it is read, so n may be of any size. Leave
// src to the reader, whose reads fail once ctx is done.
func NewReader(ctx context.Context, src rand.Source, n int64, tokens []string, sep string) (io.Reader, error) {
	s, err := NewSampler(n, tokens)
	if err != nil {
		return nil, err
	}
	if err := s.Start(ctx, src); err != nil {
		return nil, err
	}
	r := &reader{ctx: ctx, sampler: s, speller: emit.NewSpeller(slices.Clone(tokens), sep)}
	r.out = emit.NewWriter(&r.text)
	return r, nil
}

type reader struct {
	ctx     context.Context // io.Reader has no place for one
	sampler *Sampler[string]
	speller *emit.Speller
	started bool
	out     *emit.Writer
	text    bytes.Buffer
}

func (r *reader) Read(p []byte) (int, error) {
	for chunk := r.sampler.chunk[:]; r.text.Len() < min(len(p), 1<<16); r.started = true {
		count, err := r.sampler.drawer.Read(r.ctx, chunk)
		if err != nil && r.text.Len() == 0 {
			return 0, err
		}
		if err != nil {
			break // the next read meets it again
		}
		r.speller.Spell(r.out, chunk[:count], !r.started)
		_ = r.out.Flush() // a bytes.Buffer does not fail
	}
	return r.text.Read(p)
}
