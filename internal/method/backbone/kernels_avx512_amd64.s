//go:build !purego

#include "textflag.h"
#include "kernels_amd64.h"

// SIFT packs the words to keep at the start of Z18, and counts them in AX.
#define SIFT(lanes) \
	VPMULLQ       Z18, Z16, Z19            \
	VPCMPUQ       $5, Z17, Z19, lanes, K2  \ // at least
	VPCOMPRESSQ   Z18, K2, Z18             \
	KMOVW         K2, AX                   \
	POPCNTL       AX, AX

// Z16 and up need no VZEROUPPER.
//
// func siftAVX512(words []uint64, power, least uint64) (kept int)
TEXT ·siftAVX512(SB), NOSPLIT, $0-48
	MOVQ         words_base+0(FP), SI
	MOVQ         words_len+8(FP), CX
	VPBROADCASTQ power+24(FP), Z16
	VPBROADCASTQ least+32(FP), Z17
	MOVQ         SI, DI
	XORL         DX, DX
	KXNORW       K1, K1, K1
	JMP          test

eight:
	VMOVDQU64 (SI), Z18
	SIFT(K1)
	VMOVDQU64 Z18, (DI)(DX*8)
	ADDQ      AX, DX
	ADDQ      $64, SI

test:
	SUBQ $8, CX
	JGE  eight
	ANDL $7, CX
	JEQ  done

	MOVL        $1, AX
	SHLL        CX, AX
	DECL        AX
	KMOVW       AX, K1
	VMOVDQU64.Z (SI), K1, Z18
	SIFT(K1)
	VMOVDQU64   Z18, K1, (DI)(DX*8)
	ADDQ        AX, DX

done:
	MOVQ DX, kept+40(FP)
	RET

// func peelAVX512(digits []int32, words []uint64, n uint64, rows int) (lowest uint32)
TEXT ·peelAVX512(SB), NOSPLIT, $0-68
	MOVQ         digits_base+0(FP), DI
	MOVQ         words_base+24(FP), SI
	MOVQ         words_len+32(FP), R8
	VPBROADCASTQ n+48(FP), Z16
	VPMOVZXBD    odd<>(SB), Z20
	VPTERNLOGD   $0xff, Z1, Z1, Z1 // the least so far, in each low half
	LEAQ         -8(R8), CX
	XORL         AX, AX

eight:
	VMOVDQU64 (SI)(AX*8), Z17
	VPSRLQ    $32, Z17, Z18
	LEAQ      (DI)(AX*4), R9
	MOVQ      rows+56(FP), DX

row:
	// See TIMES_N of peelAVX2.
	VPMULUDQ      Z16, Z17, Z17
	VPMULUDQ      Z16, Z18, Z18
	VPSRLQ        $32, Z17, Z19
	VPADDQ        Z19, Z18, Z18
	VPERMD        Z18, Z20, Z2
	VMOVDQU       Y2, (R9)
	LEAQ          (R9)(R8*4), R9
	DECQ          DX
	JNE           row
	VPMINUD       Z18, Z1, Z1
	NEXT_LANES(eight)

	VEXTRACTI64X4 $1, Z1, Y0
	VPMINUD       Y0, Y1, Y1
	LEAST(Y1, X1, lowest+64(FP))
	VZEROUPPER
	RET

// The places of the high halves of eight words.
DATA odd<>+0(SB)/8, $0x0f0d0b0907050301
GLOBL odd<>(SB), RODATA|NOPTR, $16

// WEAVE fills the 16 cells of a quarter of a word of opens. Z16 holds how many blocks are open.
#define WEAVE(quarter) \
	MOVWLZX      (2*quarter)(R8), AX             \
	VPBROADCASTW (2*quarter)(R8), Z20            \
	VPTESTNMD    Z20, Z18, K1                    \ // the cells that take a value
	VPANDD       Z20, Z19, Z21                   \
	VPOPCNTD     Z21, Z21                        \ // how many open a block before each
	VPSUBD       Z21, Z17, Z22                   \
	VPERMD       (64*quarter)(SI), Z22, Z22      \ // the next value
	VPADDD       Z21, Z16, Z21                   \ // the next number
	VPCMPD       $5, Z21, Z22, K1, K2            \ // at least
	KMOVW        K2, (2*quarter)(R9)             \
	VPMINSD      Z22, Z21, K1, Z21               \
	VMOVDQU32    Z21, (64*quarter)(DI)           \
	POPCNTL      AX, AX                          \
	VPBROADCASTD AX, Z20                         \
	VPADDD       Z20, Z16, Z16                   \
	SHLL         $2, AX                          \
	SUBQ         AX, SI

// func weaveAVX512(cells, values []int32, opens, early []uint64, opened int32) (after int32)
TEXT ·weaveAVX512(SB), NOSPLIT, $0-108
	MOVQ         cells_base+0(FP), DI
	MOVQ         values_base+24(FP), SI
	MOVQ         opens_base+48(FP), R8
	MOVQ         opens_len+56(FP), CX
	MOVQ         early_base+72(FP), R9
	MOVL         opened+96(FP), AX
	VPBROADCASTD AX, Z16
	VPMOVZXBD    places<>(SB), Z17
	MOVL         $1, AX
	VPBROADCASTD AX, Z19
	VPSLLVD      Z17, Z19, Z18 // the bit of each cell
	VPSUBD       Z19, Z18, Z19 // those before it
	JMP          test

word:
	WEAVE(0)
	WEAVE(1)
	WEAVE(2)
	WEAVE(3)
	ADDQ $256, SI
	ADDQ $256, DI
	ADDQ $8, R8
	ADDQ $8, R9

test:
	DECQ  CX
	JGE   word
	VMOVD X16, AX
	MOVL  AX, after+104(FP)
	RET

// The numbers from 0 to 15.
DATA places<>+0(SB)/8, $0x0706050403020100
DATA places<>+8(SB)/8, $0x0f0e0d0c0b0a0908
GLOBL places<>(SB), RODATA|NOPTR, $16
