//go:build !purego

package chacha

import "golang.org/x/sys/cpu"

// supported lists the kernels that this processor runs, fastest first.
func supported() (kernels []kernel) {
	if cpu.X86.HasAVX512F {
		kernels = append(kernels, kernel{"avx512", 16, blocksAVX512})
	}
	if cpu.X86.HasAVX2 {
		kernels = append(kernels, kernel{"avx2", 8, blocksAVX2})
	}
	return append(kernels, twin)
}

//go:noescape
func blocksAVX512(k *key, iteration *[iterationWords]uint64, firstBlock int)

//go:noescape
func blocksAVX2(k *key, iteration *[iterationWords]uint64, firstBlock int)
