package backbone

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/random"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/profile"
)

func draw(t *testing.T, s *Sampler, src rand.Source, cells []int32) []int32 {
	if err := s.Start(t.Context(), src); err != nil {
		t.Fatal(err)
	}
	if count, err := s.Read(t.Context(), cells); err != nil || count != len(cells) {
		t.Fatalf("read %d of %d cells: %v", count, len(cells), err)
	}
	return cells
}

func testDice(t *testing.T) *dice {
	return (&root{key: [4]uint64{stattest.Source(t).Uint64()}}).open(forCells, 0)
}

// regions has a shape on each side of every border.
var regions = []shape{
	{cells: 100_000, blocks: 1}, {cells: 100_000, blocks: 100_000}, {cells: 100_000, blocks: 99_999}, {cells: 100_000},
	{cells: 140_000, blocks: 10_000}, {cells: 150_000, blocks: 10_000}, {cells: 256, blocks: 256}, {cells: 257, blocks: 257},
	{cells: 383, blocks: 256}, {cells: 384, blocks: 256},
	{cells: 100_000, blocks: 26, named: true}, {cells: 100_000, blocks: 30_000, named: true},
	automata(50_000, 2, 0), automata(180, 2, 1), automata(181, 2, 1), automata(5000, 13, 1), automata(5000, 14, 1),
	automata(50_000, 1, 1), automata(2, 50_000, 1), automata(1, 70_000, 3),
}

func TestEveryWayToReadGivesOneValidSequence(t *testing.T) {
	for _, s := range regions {
		t.Run(fmt.Sprintf("%+v", s), func(t *testing.T) {
			sampler := stattest.Must(newSampler(s))
			want := draw(t, sampler, stattest.Source(t), make([]int32, s.cells))
			unweighted := s
			if unweighted.ways = 0; unweighted.weight(want) == 0 || slices.Min(want) < -int32(min(s.ways, 1)) || s.blocks > 0 && int64(slices.Max(want)) >= s.blocks {
				t.Fatal("the sequence is not of its shape")
			}

			got, cuts := draw(t, sampler, stattest.Source(t), make([]int32, 1)), rand.New(stattest.Source(t))
			for {
				part := make([]int32, 1+cuts.IntN(1<<cuts.IntN(15)))
				count, err := sampler.Read(t.Context(), part)
				if got = append(got, part[:count]...); errors.Is(err, io.EOF) {
					break
				}
			}
			if !slices.Equal(got, want) {
				t.Error("the cut of the reads changes the sequence")
			}

			clear(got)
			var group sync.WaitGroup
			for _, chunk := range cuts.Perm(int(sampler.Chunks())) {
				group.Go(func() {
					cells, before, _ := sampler.Chunk(t.Context(), int64(chunk), nil)
					copy(got[before:], cells)
				})
			}
			if group.Wait(); !slices.Equal(got, want) {
				t.Error("concurrent chunks differ from the sequence")
			}

			defer func(k kernels) { chosen = k }(chosen)
			for _, chosen = range supported() {
				if !slices.Equal(draw(t, sampler, stattest.Source(t), got), want) {
					t.Errorf("the kernels %s change the sequence", chosen.name)
				}
			}
		})
	}
}

func TestChunksLiePast32Bits(t *testing.T) {
	for _, s := range []shape{{cells: 1<<63 - 1, blocks: 1000, named: true}, automata(1000, 1<<31-1, 1)} {
		sampler := stattest.Must(newSampler(s))
		draw(t, sampler, stattest.Source(t), make([]int32, 1))
		last := sampler.Chunks() - 1
		cells, before, err := sampler.Chunk(t.Context(), last, nil)
		if err != nil || before+int64(len(cells)) != s.cells {
			t.Fatalf("%+v: the last chunk has %d cells after %d: %v", s, len(cells), before, err)
		}
		if last >= 1<<32 {
			earlier, _, _ := sampler.Chunk(t.Context(), last-1<<32, nil)
			if slices.Equal(cells[:100], earlier[:100]) {
				t.Error("chunks 2^32 apart are alike")
			}
		}
	}
}

func TestPlanLiesPast32Bits(t *testing.T) {
	if testing.Short() {
		t.Skip("plans 130,000 chunks")
	}
	const states = 1<<31 - 1
	s := stattest.Must(NewAutomatonSampler(states, 2, 1))
	draw(t, s, stattest.Source(t), make([]int32, 1))
	cells, before, err := s.Chunk(t.Context(), s.Chunks()-1, nil)
	if err != nil || before+int64(len(cells)) != 2*states || slices.Max(cells) != states-1 || slices.Min(cells) < Missing {
		t.Errorf("the last chunk has %d cells after %d, from %d to %d: %v", len(cells), before, slices.Min(cells), slices.Max(cells), err)
	}
}

func TestKeyedWordsAreMetered(t *testing.T) {
	var src random.Metered
	src.Seed([32]byte{})
	draw(t, stattest.Must(NewSampler(profile.Class{N: 70_000, K: 256}, false)), &src, make([]int32, 70_000))
	if keyed := src.Keyed.Load(); src.Taken() != 4 || keyed < 10_000 || keyed > 11_000 {
		t.Errorf("took %d words, and %d keyed ones for 7 cells in each", src.Taken(), keyed)
	}
}

func TestRefusals(t *testing.T) {
	s := stattest.Must(NewSampler(profile.Class{N: 1e5, K: 1e4}, true))
	chunk := func(ctx context.Context, i int64) error { _, _, err := s.Chunk(ctx, i, nil); return err }
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	stattest.Errors(t, []stattest.Failure{
		{Err: stattest.Err(NewSampler(profile.Class{N: 9, K: 3, MaxSize: 4}, false)), Is: randgen.ErrInvalid, Says: "cannot limit"},
		{Err: stattest.Err(NewSampler(profile.Class{N: 2, K: 3}, false)), Is: profile.ErrNoSurjection},
		{Err: stattest.Err(NewSampler(profile.Class{N: 1 << 32, K: 1 << 31}, false)), Is: randgen.ErrTooLarge},
		{Err: stattest.Err(NewSampler(profile.Class{N: 1e11}, false)), Is: randgen.ErrTooLarge},
		{Err: s.Start(t.Context(), nil), Is: randgen.ErrInvalid},
		{Err: s.Start(t.Context(), stattest.Constant(7)), Is: randgen.ErrBrokenSource},
		{Err: s.Start(cancelled, stattest.Source(t)), Is: context.Canceled},
		{Err: chunk(t.Context(), 0), Is: randgen.ErrInvalid},
	})
	draw(t, s, stattest.Source(t), make([]int32, 1))
	stattest.Errors(t, []stattest.Failure{
		{Err: chunk(t.Context(), -1), Is: randgen.ErrInvalid},
		{Err: chunk(t.Context(), s.Chunks()), Is: randgen.ErrInvalid},
		{Err: chunk(cancelled, 0), Is: context.Canceled},
	})
}
