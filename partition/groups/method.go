package groups

import (
	"context"
	"fmt"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/partition/groups/internal/margins"
	"github.com/randgen-go/randgen/profile"
)

// A method is one way to draw the assignments of a design. Samplers share it, and it
// does not change.
type method struct {
	shape
	strata strata
	order
	newSeating func() seating
	sure       bool // whether no round fails
}

// maxSteps is about three seconds of work. With stepsPerElement it decides what is
// refused, and which method serves, so both are part of the seeded output.
const (
	maxSteps        = 300_000_000
	stepsPerElement = 100
)

// methods returns the ways to draw d.
func (d Design) methods(s shape, sets [][]int32, m *margins.Meter) ([]*method, error) {
	if len(d.Strata) > 0 {
		stratified := newStratified(s, d.Strata, sets, m)
		if stratified == nil {
			return nil, tooManyStrata(newStrata(d.Strata), s.k)
		}
		return []*method{stratified}, nil
	}
	plain, err := newPlain(s, sets)
	if err != nil || len(sets) == 0 || !s.even() {
		return []*method{plain}, err
	}
	// Large sets are seldom apart by chance, and strata make them so, but in slower rounds.
	labels, rest := asStrata(s.n, sets)
	if stratified := newStratified(s, labels, rest, &margins.Meter{Left: maxSteps / 10}); stratified != nil {
		return []*method{plain, stratified}, nil
	}
	return []*method{plain}, nil
}

func newPlain(s shape, sets [][]int32) (*method, error) {
	m := &method{shape: s, strata: strata{start: []int32{0, int32(s.n)}}, order: newOrder(s.n, sets), sure: len(sets) == 0}
	if sizes := givenSizes(s.sizes); sizes != nil || s.even() {
		if sizes == nil {
			sizes = evenSizes(s.n, s.k)
		}
		m.newSeating = func() seating { return sizes }
		return m, nil
	}
	class := profile.Class{N: int64(s.n), K: int64(s.k), MinSize: int64(s.least), MaxSize: int64(s.most)}
	m.newSeating = func() seating {
		profiles, _ := profile.NewClassSampler(class) // it has been tried below
		return drawnSizes{profiles}
	}
	_, err := profile.NewClassSampler(class)
	return m, err
}

// newStratified returns nil if m runs out.
func newStratified(s shape, labels []int32, sets [][]int32, m *margins.Meter) *method {
	seats := newSpread(newStrata(labels), s.k, m)
	if seats == nil {
		return nil
	}
	return &method{
		shape: s, strata: seats.strata, order: newOrder(s.n, sets), sure: len(sets) == 0 && seats.plan.Sure(),
		newSeating: func() seating { return seats.clone() },
	}
}

// fastest runs the methods side by side, on a stream of its own, until one has
// succeeded twice. So a design is refused or served whatever the seed, and a run never
// stops halfway. It is served only if its samples come in about the time allowed here.
func (d Design) fastest(ctx context.Context, methods []*method, m *margins.Meter) (*method, error) {
	if i := slices.IndexFunc(methods, func(m *method) bool { return m.sure }); i >= 0 {
		return methods[i], nil
	}
	type pilot struct {
		*Sampler
		steps, successes int64
	}
	pilots := make([]pilot, len(methods))
	for i, method := range methods {
		pilots[i].Sampler = &Sampler{method: method}
		if err := pilots[i].start(randgen.NewSource(0, uint64(i))); err != nil {
			return nil, err
		}
	}
	var rounds, successes int64
	for ; m.Left > 0; rounds++ {
		p, before := &pilots[0], m.Left
		if last := &pilots[len(pilots)-1]; last.steps < p.steps {
			p = last
		}
		accepted, err := p.round(ctx, m)
		if err != nil {
			return nil, err
		}
		if p.steps += before - m.Left; accepted {
			successes++
			if p.successes++; p.successes == 2 {
				return p.method, nil
			}
		}
	}
	if p := pilots[0]; len(d.Strata) > 0 && p.seated < 2 {
		return nil, tooManyStrata(p.method.strata, p.method.k)
	}
	return nil, fmt.Errorf("%w: %d of %d random assignments kept all those elements apart, which is too few to draw from", randgen.ErrTooRare, successes, rounds)
}

func tooManyStrata(s strata, k int) error {
	return fmt.Errorf("%w: %d strata in %d groups are too many of both to draw uniformly; take fewer strata or fewer groups", randgen.ErrTooLarge, len(s.start)-1, k)
}
