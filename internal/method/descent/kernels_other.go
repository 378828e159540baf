//go:build (!amd64 && !arm64) || purego

package descent

func supported() []kernelSet { return []kernelSet{portable} }
