//go:build !purego

package chacha

// supported lists the kernels that this processor runs, fastest first.
func supported() []kernel { return []kernel{{name: "neon", blocks: 4, run: blocksNEON}, twin} }

//go:noescape
func blocksNEON(k *key, out *[iterationWords]uint64, firstBlock int)
