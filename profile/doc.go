// Package profile draws the profile of a uniform random mapping, surjection or
// set partition: how many preimages, or blocks, it has of each size.
//
// A profile has at most sqrt(2n) entries and usually far fewer, so n and k go
// up to 2^63-1. The samplers are those of Carayol and Rotondo, "Efficient
// Uniform Sampling of Surjections via their Profiles", and take time close to
// the profile's length. Their probabilities are float64; docs/internals/accuracy.md
// bounds the effect.
//
// [NewClassSampler] goes beyond the paper, to limits on the sizes of blocks.
package profile
