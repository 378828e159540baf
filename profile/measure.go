package profile

import (
	"cmp"
	"slices"
)

// Blocks returns the number of preimages of a valid profile that are not empty.
func (p Profile) Blocks() int64 { return p.K() - p.CountOf(0) }

// CountOf returns how many preimages of a valid profile have the given size.
func (p Profile) CountOf(size int64) int64 {
	if i, found := slices.BinarySearchFunc(p, size, func(e Entry, size int64) int { return cmp.Compare(e.Size, size) }); found {
		return p[i].Count
	}
	return 0
}

// Singletons returns how many preimages of a valid profile have one element.
func (p Profile) Singletons() int64 { return p.CountOf(1) }

// Largest returns the greatest size of a valid profile, or 0 if it is empty.
func (p Profile) Largest() int64 {
	if len(p) == 0 {
		return 0
	}
	return p[len(p)-1].Size
}

// Smallest returns the least size of a valid profile. That is 0 if it is empty,
// or is that of a mapping that misses a value.
func (p Profile) Smallest() int64 {
	if len(p) == 0 {
		return 0
	}
	return p[0].Size
}
