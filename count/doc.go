// Package count says how many objects the samplers draw from: exactly up to
// [MaxN] and [MaxWork], and as a base-2 logarithm, the entropy of one sample,
// at any size.
package count
