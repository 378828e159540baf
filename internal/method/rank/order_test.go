package rank

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/profile"
)

// A sequence is a mapping with what the definitions say about it.
type sequence struct {
	values   []int32
	sizes    []int64 // of each value
	isGrowth bool    // whether it is a restricted growth string that uses all values
}

func (s sequence) fits(c profile.Class) bool {
	return slices.Min(s.sizes) >= max(c.MinSize, 1) && (c.MaxSize == 0 || slices.Max(s.sizes) <= c.MaxSize)
}

// sequences returns all n values below k, in lexicographic order.
func sequences(n, k int) (all []sequence) {
	for tuple := range stattest.Tuples(n, k) {
		s, open := sequence{slices.Clone(tuple), make([]int64, k), true}, int32(0)
		slices.Reverse(s.values)
		for _, value := range s.values {
			s.sizes[value]++
			s.isGrowth, open = s.isGrowth && value <= open, max(open, value+1)
		}
		s.isGrowth = s.isGrowth && int(open) == k
		all = append(all, s)
	}
	return all
}

func filter(all []sequence, keep func(sequence) bool) (kept [][]int32) {
	for _, s := range all {
		if keep(s) {
			kept = append(kept, s.values)
		}
	}
	return kept
}

func take(members iter.Seq[[]int32], most int) (taken [][]int32) {
	for member := range members {
		if taken = append(taken, slices.Clone(member)); len(taken) == most {
			break
		}
	}
	return taken
}

func same(a, b [][]int32) bool { return slices.EqualFunc(a, b, slices.Equal) }

// checkOrder compares an order with its members, which it finds among others.
func checkOrder(t *testing.T, name string, order Order, want [][]int32, others []sequence) {
	t.Helper()
	list := NewList[[]int32](t.Context(), order)
	if got := take(list.All(), len(want)+1); !same(got, want) {
		t.Fatalf("%s: listed %v, want %v", name, got, want)
	}
	if count := stattest.Must(list.Len()); count.Int64() != int64(len(want)) {
		t.Fatalf("%s: Len is %v, want %d", name, count, len(want))
	}
	for i := 0; i < len(want); i += 1 + i/8 {
		place := big.NewInt(int64(i))
		if got := take(stattest.Must(list.From(place)), 9); !same(got, want[i:min(i+9, len(want))]) {
			t.Fatalf("%s: From(%d) yields %v", name, i, got)
		}
		if got := stattest.Must(list.Rank(want[i])); got.Cmp(place) != 0 {
			t.Fatalf("%s: Rank(%v) is %v, want %d", name, want[i], got, i)
		}
	}
	for i := 0; i < len(others); i += 1 + i/4 {
		_, listed := slices.BinarySearchFunc(want, others[i].values, slices.Compare)
		if _, err := list.Rank(others[i].values); listed != (err == nil) {
			t.Fatalf("%s: Rank(%v) returns %v", name, others[i].values, err)
		}
	}
}

// smallClasses calls check with every class of up to 6 elements, and its members.
func smallClasses(check func(c profile.Class, named bool, members [][]int32, others []sequence)) {
	for n := 1; n <= 6; n++ {
		byK := make([][]sequence, n+1)
		for k := 1; k <= n; k++ {
			byK[k] = sequences(n, k)
		}
		for least := range int64(n + 2) {
			for most := range int64(n + 2) {
				fits := func(s sequence) bool { return s.fits(profile.Class{MinSize: least, MaxSize: most}) }
				var anyK [][]int32
				for k := 1; k <= n; k++ {
					c := profile.Class{N: int64(n), K: int64(k), MinSize: least, MaxSize: most}
					partitions := filter(byK[k], func(s sequence) bool { return s.isGrowth && fits(s) })
					check(c, false, partitions, byK[k])
					check(c, true, filter(byK[k], fits), byK[k])
					anyK = append(anyK, partitions...)
				}
				slices.SortFunc(anyK, slices.Compare)
				check(profile.Class{N: int64(n), MinSize: least, MaxSize: most}, false, anyK, byK[min(n, 3)])
			}
		}
	}
	check(profile.Class{}, false, [][]int32{{}}, nil)
	check(profile.Class{MinSize: 2, MaxSize: 3}, false, [][]int32{{}}, nil)
}

func TestClassesAgainstBruteForce(t *testing.T) {
	smallClasses(func(c profile.Class, named bool, want [][]int32, others []sequence) {
		name := fmt.Sprintf("%+v, named %v", c, named)
		limits, err := FromClass(c, named)
		if errors.Is(err, randgen.ErrImpossible) != (len(want) == 0) {
			t.Fatalf("%s has %d members, but the error is %v", name, len(want), err)
		}
		if err == nil {
			checkOrder(t, name, limits.Order(), want, others)
		}
	})
}

// The method is uniform exactly when its numbering is a bijection.
func TestMethodNumbersEachMemberOnce(t *testing.T) {
	smallClasses(func(c profile.Class, named bool, want [][]int32, _ []sequence) {
		if len(want) == 0 {
			return
		}
		u := stattest.Must(stattest.Must(NewSampler(c, named)).(*sampler).prepare(t.Context()))
		var got [][]int32
		for i := range u.Len().Int64() {
			got = append(got, slices.Clone(stattest.Must(u.Unrank(t.Context(), big.NewInt(i)))))
		}
		if slices.SortFunc(got, slices.Compare); !same(got, want) {
			t.Fatalf("%+v, named %v: unranked %v, want %v", c, named, got, want)
		}
	})
}

func TestMappingsAgainstBruteForce(t *testing.T) {
	for _, size := range [][2]int{{0, 2}, {1, 1}, {2, 5}, {5, 2}, {5, 4}} {
		n, k := size[0], size[1]
		all := sequences(n, k)
		for most := max((n+k-1)/k, 1); most <= n+1; most++ {
			l := Limits{N: n, K: k, Max: most, Named: true}
			checkOrder(t, fmt.Sprint(l), l.Order(), filter(all, func(s sequence) bool { return slices.Max(s.sizes) <= int64(most) }), all)
		}
	}
}

func TestProfilesAndSizesAgainstBruteForce(t *testing.T) {
	for _, sizes := range [][]int64{{0}, {3}, {1, 1, 1}, {2, 0, 1, 0}, {1, 6}, {2, 2, 2}, {3, 1, 2}, {1, 2, 1, 3}, {1, 1, 4, 1}, {2, 1, 1, 1, 1}, {4, 2, 3}} {
		p := stattest.Must(profile.FromSizes(sizes))
		all, sorted := sequences(int(p.N()), len(sizes)), slices.Sorted(slices.Values(sizes))
		hasProfile := func(s sequence) bool { return slices.Equal(slices.Sorted(slices.Values(s.sizes)), sorted) }
		checkOrder(t, fmt.Sprint("sizes ", sizes), stattest.Must(SizesOrder(sizes, p.N())), filter(all, func(s sequence) bool { return slices.Equal(s.sizes, sizes) }), all)
		checkOrder(t, fmt.Sprint("mappings ", p), stattest.Must(ProfileOrder(p, true)), filter(all, hasProfile), all)
		if p.Surjective() {
			checkOrder(t, fmt.Sprint("partitions ", p), stattest.Must(ProfileOrder(p, false)), filter(all, func(s sequence) bool { return s.isGrowth && hasProfile(s) }), all)
		}
	}
	checkOrder(t, "the empty profile", stattest.Must(ProfileOrder(nil, false)), [][]int32{{}}, nil)
	checkOrder(t, "no sizes", stattest.Must(SizesOrder(nil, 0)), [][]int32{{}}, nil)
}
