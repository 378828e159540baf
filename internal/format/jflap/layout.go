package jflap

import (
	"math"
	"slices"
	"strings"
)

// A point is the place of a state in the picture, or zero if that is not whole.
type point struct{ x, y int64 }

// place puts the states on a square grid.
func place(state, states int) point {
	const spacing = 120
	columns := int(math.Ceil(math.Sqrt(float64(states))))
	return point{spacing * int64(1+state%columns), spacing * int64(1+state/columns)}
}

// isOnOurGrid reports whether the states stand where our writer puts them. That is
// all that marks its files. JFLAP writes 120.0 for 120, so it removes the mark.
func (m *machine) isOnOurGrid() bool {
	for state, p := range m.places {
		if p != place(state, len(m.places)) {
			return false
		}
	}
	return true
}

// findPrefix returns a name and one that begins with it, or nil. It sorts the names.
func findPrefix(names []string) []string {
	slices.Sort(names)
	for i := 1; i < len(names); i++ {
		if names[i] != names[i-1] && strings.HasPrefix(names[i], names[i-1]) {
			return names[i-1 : i+1]
		}
	}
	return nil
}
