package randgen

import "strconv"

// A Method is a way to draw an object. All methods have the same law, and each
// has its own output for a seed.
type Method int

// The methods.
const (
	// Descent is the default. A long output takes its entropy in random bits.
	Descent Method = iota

	// Rank draws a uniform integer below the exact count, and returns the object
	// that has that number. It uses no floating point, and is for small objects.
	Rank

	// Backbone draws where each block or state first appears, and then the
	// rest independently. It is the fastest and needs the least memory, and takes
	// more random bits.
	Backbone
)

// String returns "descent", "rank" or "backbone".
func (m Method) String() string {
	if m < Descent || m > Backbone {
		return "Method(" + strconv.Itoa(int(m)) + ")"
	}
	return [...]string{"descent", "rank", "backbone"}[m]
}
