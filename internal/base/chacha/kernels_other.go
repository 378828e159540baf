//go:build (!amd64 && !arm64) || purego

package chacha

func supported() []kernel { return []kernel{twin} }
