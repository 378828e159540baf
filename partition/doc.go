// Package partition draws uniform random set partitions: into k blocks, into any
// number of blocks, or with given block sizes.
//
// For the block sizes alone, at any n, see package profile.
package partition
