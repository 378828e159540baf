//go:build !purego

package chacha

import "golang.org/x/sys/cpu"

// supported lists the kernels that this processor runs, fastest first.
func supported() (kernels []kernel) {
	if cpu.X86.HasAVX512F {
		kernels = append(kernels, kernel{name: "avx512", blocks: 16, run: blocksAVX512})
	}
	if cpu.X86.HasAVX2 {
		wide := &kernel{blocks: 16, run: iterationAVX2}
		kernels = append(kernels, kernel{name: "avx2", blocks: 8, run: blocksAVX2, wide: wide})
	}
	return append(kernels, twin)
}

//go:noescape
func blocksAVX512(k *key, out *[iterationWords]uint64, firstBlock int)

//go:noescape
func blocksAVX2(k *key, out *[iterationWords]uint64, firstBlock int)

//go:noescape
func iterationAVX2(k *key, out *[iterationWords]uint64, firstBlock int)
