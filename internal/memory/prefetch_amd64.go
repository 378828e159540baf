//go:build !purego

package memory

//go:noescape
func prefetch(table, indices []int32)
