// Package groups assigns elements to named groups at random: the arms of a trial, or
// teams that must not repeat a pair. The groups can be balanced within strata, and
// can keep given elements apart. Every assignment that meets the conditions is
// equally likely, and conditions are never relaxed.
//
// Unlike the blocks of a partition, groups are not ordered by their least elements,
// so element 0 is as likely in one as in another of the same size. Forget their
// numbers, and the partition is uniform among those that meet the conditions too.
// docs/internals/groups.md has the methods and their reach.
package groups

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/profile"
)

// A Design says which assignments are allowed.
type Design struct {
	// Class has the number of elements, that of groups, and limits on their sizes. No
	// group is empty. If K is 0, the groups are the blocks of a uniform partition into
	// any number, in a random order.
	Class profile.Class
	// Sizes, if not empty, has the size of each group. Class must then be zero.
	Sizes []int64
	// Balanced says that the sizes differ by at most one.
	Balanced bool

	// Strata, if not empty, has a label for each element. The elements with one label
	// are spread so that their numbers in any two groups differ by at most one. It
	// implies Balanced.
	Strata []int32
	// Apart lists sets of elements. No two elements of a set share a group.
	Apart [][]int32

	// Name, if not nil, returns what an error calls an element.
	Name func(element int32) string
}

// A shape is what a design says of sizes.
type shape struct {
	n, k        int // k is 0 for any number
	least, most int
	sizes       []int64 // nil if any group may have any of the sizes
}

// even reports whether the sizes can only be as even as can be.
func (s shape) even() bool { return s.k > 0 && (s.most-s.least <= 1 || s.k == 1 || s.k == s.n) }

func (d Design) shape() (shape, error) {
	c, balanced := d.Class, d.Balanced || len(d.Strata) > 0
	var sizes []int64
	if len(d.Sizes) > 0 {
		p, err := profile.FromSizes(d.Sizes)
		switch {
		case err != nil:
			return shape{}, err
		case c != profile.Class{} || !p.Surjective():
			return shape{}, fmt.Errorf("%w: Sizes must be positive, and leave Class zero", randgen.ErrInvalid)
		case balanced && p.Largest() > p.Smallest()+1:
			return shape{}, fmt.Errorf("%w: the sizes range from %d to %d, and balanced or stratified groups differ by at most one", randgen.ErrImpossible, p.Smallest(), p.Largest())
		}
		c, sizes = profile.Class{N: p.N(), K: p.K(), MinSize: p.Smallest(), MaxSize: p.Largest()}, slices.Clone(d.Sizes)
	}
	if err := cmp.Or(c.CheckNotEmpty(), memory.CheckLen(c.N, "elements")); err != nil {
		return shape{}, err
	}
	s := shape{n: int(c.N), k: int(c.K), least: int(max(min(c.MinSize, c.N), 1)), most: int(min(cmp.Or(c.MaxSize, c.N), c.N)), sizes: sizes}
	switch {
	case balanced && s.k == 0:
		return shape{}, fmt.Errorf("%w: balanced or stratified groups need their number", randgen.ErrInvalid)
	case balanced: // any limits that allow some sizes allow the even ones
		s.least, s.most = s.n/s.k, (s.n-1)/s.k+1
	}
	return s, nil
}

// checkElements checks that the conditions speak of the elements 0 to n-1.
func (d Design) checkElements(n int) error {
	if len(d.Strata) > 0 && len(d.Strata) != n {
		return fmt.Errorf("%w: %d labels of strata for %d elements", randgen.ErrInvalid, len(d.Strata), n)
	}
	var sorted []int32
	for i, set := range d.Apart {
		sorted = append(sorted[:0], set...)
		slices.Sort(sorted)
		for j, e := range sorted {
			if e < 0 || int(e) >= n {
				return fmt.Errorf("%w: set %d has element %d, outside 0..%d", randgen.ErrInvalid, i, e, n-1)
			}
			if j > 0 && e == sorted[j-1] {
				return fmt.Errorf("%w: set %d has %s twice", randgen.ErrInvalid, i, d.name(e))
			}
		}
	}
	return nil
}

func (d Design) name(element int32) string {
	if d.Name == nil {
		return fmt.Sprint("element ", element)
	}
	return d.Name(element)
}
