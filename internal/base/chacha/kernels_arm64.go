//go:build !purego

package chacha

// supported lists the kernels that this processor runs, fastest first.
func supported() []kernel { return []kernel{{"neon", 4, blocksNEON}, twin} }

//go:noescape
func blocksNEON(k *key, iteration *[iterationWords]uint64, firstBlock int)
