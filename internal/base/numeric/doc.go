// Package numeric computes the probabilities behind the profile samplers, for
// parameters up to 2^63-1, with the same bits on every architecture.
//
// It replaces gonum's densities and incomplete gamma function, which lose most
// of their digits at these sizes (see docs/internals/accuracy.md).
//
// Go may fuse x*y + z into one rounding on some architectures, and an explicit
// conversion forbids it. That is the purpose of every float64(x*y) here and in
// the packages that sample; a test reads the compiled code for missed ones.
package numeric
