// Package count says how many objects the samplers draw from.
//
// The base-2 logarithms, which are the entropy of one sample, are there at any
// size. The exact counts return [randgen.ErrTooLarge] past these limits:
//
//	Surjections, Partitions   n <= 100,000 and n*k <= 10^8
//	AllPartitions             n <= 10,000
//	DFAs                      states*letters <= 10,000
package count
