//go:build (!amd64 && !arm64) || purego

package memory

// prefetch has no effect on any result, so its Go twin does nothing.
func prefetch(_, _ []int32) {}
