// Package expand turns profiles into surjections and mappings.
//
// A profile is shuffled into a size-vector, which gives each value the size of
// its preimage. The size-vector is then arranged into the values of elements 0,
// 1, 2, ... Both steps use integers only, so they are exactly uniform, and they
// take little more than their entropy from the source.
//
// Results can be streamed in memory proportional to k, for n up to 2^63-1.
package expand
