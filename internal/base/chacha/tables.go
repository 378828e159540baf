//go:build (amd64 || arm64) && !purego

package chacha

// In every kernel, each vector holds one cell of the 4×4 ChaCha matrix for several
// blocks. Cells 0 to 3 start as the constants, 4 to 11 as the key, 12 as the
// block's counter, and the rest as 0. After eight rounds the key alone is added
// back. The output takes four blocks at a time: their cells 0, their cells 1, ...
//
//nolint:unused // the assembly reads them
var (
	constants = [4]uint32{0x61707865, 0x3320646e, 0x79622d32, 0x6b206574}
	counters  = [16]uint32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}

	// Byte shuffles that rotate each cell to the left.
	rotate8  = [16]byte{3, 0, 1, 2, 7, 4, 5, 6, 11, 8, 9, 10, 15, 12, 13, 14}
	rotate16 = [16]byte{2, 3, 0, 1, 6, 7, 4, 5, 10, 11, 8, 9, 14, 15, 12, 13}
)
