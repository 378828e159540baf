//go:build !(amd64 || arm64) || purego

package backbone

func supported() []kernels { return []kernels{twins} }
