package subsets

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

type unlimited struct{}

func (unlimited) Reserve(float64) error { return nil }
func (unlimited) Check(int) error       { return nil }

// The sizes lie on both sides of the one from which a set is kept as a bitmap.
func TestTableAgreesWithAMap(t *testing.T) {
	r := rand.New(stattest.Source(t))
	for _, universe := range []int{1, 31, 32, 33, 100, 1000} {
		table, numbers := NewTable(universe, unlimited{}), map[string]int32{}
		for range 20_000 {
			set := Set{Tag: r.Uint32N(2)}
			for range r.IntN(2 + universe/16) {
				set.Members = append(set.Members, int32(universe-1-r.IntN(min(universe, 12))*max(universe/12, 1)))
			}
			members := slices.Compact(slices.Sorted(slices.Values(set.Members)))
			key := fmt.Sprint(set.Tag, members)
			if _, known := numbers[key]; !known {
				numbers[key] = int32(len(numbers))
			}
			var loaded Set
			number := stattest.Must(table.Number(set))
			table.Load(number, &loaded)
			if slices.Sort(loaded.Members); number != numbers[key] || loaded.Tag != set.Tag || !slices.Equal(loaded.Members, members) {
				t.Fatalf("%s has the number %d, want %d, and loads as %v", key, number, numbers[key], loaded)
			}
		}
	}
}

// Among so many sets, some 30 pairs have the same 32 bits of hash.
func TestEqualHashesMergeNothing(t *testing.T) {
	for _, universe := range []int{20, 1 << 20, Unbounded} {
		table := NewTable(universe, unlimited{})
		var members []int32
		for i := range int32(1 << 19) {
			members = members[:0]
			for bit := range int32(19) {
				if i>>bit&1 == 1 {
					members = append(members, bit)
				}
			}
			if number := stattest.Must(table.Number(Set{Members: members})); number != i {
				t.Fatalf("set %d has the number %d", i, number)
			}
		}
	}
}
