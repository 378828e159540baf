//go:build !amd64 || purego

package descent

func supported() []kernelSet { return []kernelSet{portable} }
