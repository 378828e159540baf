//go:build (amd64 || arm64) && !purego

package memory

//go:noescape
func prefetch(table, indices []int32)
