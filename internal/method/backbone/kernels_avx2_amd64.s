//go:build !purego

#include "textflag.h"
#include "kernels_amd64.h"

// AVX2 cannot multiply whole words, so this is as fast without it.
#define SIFT(offset) \
	MOVQ  offset(SI), AX \
	MOVQ  AX, (DI)(DX*8) \
	IMULQ R8, AX         \
	CMPQ  AX, R9         \
	SBBQ  $-1, DX

// func siftAMD64(words []uint64, power, least uint64) (kept int)
TEXT ·siftAMD64(SB), NOSPLIT, $0-48
	MOVQ words_base+0(FP), SI
	MOVQ words_len+8(FP), CX
	MOVQ power+24(FP), R8
	MOVQ least+32(FP), R9
	MOVQ SI, DI
	XORL DX, DX
	JMP  test

four:
	SIFT(0)
	SIFT(8)
	SIFT(16)
	SIFT(24)
	ADDQ $32, SI

test:
	SUBQ $4, CX
	JGE  four
	ADDQ $4, CX
	JEQ  done

one:
	SIFT(0)
	ADDQ $8, SI
	DECQ CX
	JNE  one

done:
	MOVQ DX, kept+40(FP)
	RET

// TIMES_N multiplies four words, whose halves lie in the low halves of two registers.
// The high halves of high then hold the overflow.
#define TIMES_N(low, high) \
	VPMULUDQ Y15, low, low   \
	VPMULUDQ Y15, high, high \
	VPSRLQ   $32, low, Y4    \
	VPADDQ   Y4, high, high

// func peelAVX2(digits []int32, words []uint64, n uint64, rows int) (lowest uint32)
TEXT ·peelAVX2(SB), NOSPLIT, $0-68
	MOVQ         digits_base+0(FP), DI
	MOVQ         words_base+24(FP), SI
	MOVQ         words_len+32(FP), R8
	VPBROADCASTQ n+48(FP), Y15
	VPCMPEQD     Y14, Y14, Y14 // the least so far, in each low half
	LEAQ         -8(R8), CX
	XORL         AX, AX

eight:
	// Words 0, 1, 4, 5 and 2, 3, 6, 7, so that VSHUFPS puts their digits in order.
	VMOVDQU     (SI)(AX*8), X0
	VMOVDQU     16(SI)(AX*8), X2
	VINSERTI128 $1, 32(SI)(AX*8), Y0, Y0
	VINSERTI128 $1, 48(SI)(AX*8), Y2, Y2
	VPSHUFD     $0xf5, Y0, Y1
	VPSHUFD     $0xf5, Y2, Y3
	LEAQ        (DI)(AX*4), R9
	MOVQ        rows+56(FP), DX

row:
	TIMES_N(Y0, Y1)
	TIMES_N(Y2, Y3)
	VSHUFPS $0xdd, Y3, Y1, Y4
	VMOVDQU Y4, (R9)
	LEAQ    (R9)(R8*4), R9
	DECQ    DX
	JNE     row
	VPMINUD Y1, Y3, Y1
	VPMINUD Y1, Y14, Y14
	NEXT_LANES(eight)

	LEAST(Y14, X14, lowest+64(FP))
	VZEROUPPER
	RET

#define TILT(offset) \
	VMOVDQU offset(DI)(AX*8), Y0 \
	VMOVDQU offset(SI)(AX*8), Y1 \
	VPOR    Y0, Y1, Y2           \
	VPAND   Y0, Y1, Y0           \
	VPAND   Y2, Y15, Y2          \
	VPOR    Y0, Y2, Y0           \
	VMOVDQU Y0, offset(DI)(AX*8)

// func tiltAVX2(coins, fair []uint64, digit uint64)
TEXT ·tiltAVX2(SB), NOSPLIT, $0-56
	MOVQ         coins_base+0(FP), DI
	MOVQ         coins_len+8(FP), CX
	MOVQ         fair_base+24(FP), SI
	VPBROADCASTQ digit+48(FP), Y15
	SUBQ         $8, CX
	XORL         AX, AX

eight:
	TILT(0)
	TILT(32)
	NEXT_LANES(eight)
	VZEROUPPER
	RET

// WEAVE fills the eight cells of a byte of opens. Lane i of Y0 holds i more than the
// number of open blocks.
#define WEAVE(byte) \
	MOVBLZX      byte(R8), AX          \
	POPCNTL      AX, BX                \
	SHLL         $5, AX                \
	VMOVDQU      (R10)(AX*1), Y1       \
	VPERMD       (32*byte)(SI), Y1, Y2 \ // the next value
	VPSUBD       Y1, Y0, Y1            \ // the next number, negative where a cell takes it
	VPMINSD      Y1, Y2, Y2            \
	VPAND        Y2, Y14, Y2           \
	VMOVDQU      Y2, (32*byte)(DI)     \
	VPCMPEQD     Y1, Y2, Y2            \
	VMOVMSKPS    Y2, AX                \
	MOVB         AX, byte(R9)          \
	SHLL         $2, BX                \
	SUBQ         BX, SI                \
	VPBROADCASTD (R11)(BX*1), Y1       \
	VPADDD       Y1, Y0, Y0

// func weaveAVX2(cells, values []int32, opens, early []uint64, opened int32) (after int32)
TEXT ·weaveAVX2(SB), NOSPLIT, $0-108
	MOVQ         cells_base+0(FP), DI
	MOVQ         values_base+24(FP), SI
	MOVQ         opens_base+48(FP), R8
	MOVQ         opens_len+56(FP), CX
	MOVQ         early_base+72(FP), R9
	MOVL         opened+96(FP), AX
	VMOVD        AX, X0
	VPBROADCASTD X0, Y0
	LEAQ         ·repeatsBefore(SB), R10
	LEAQ         numbers<>(SB), R11
	VPADDD       (R11), Y0, Y0
	VPCMPEQD     Y14, Y14, Y14
	VPSRLD       $1, Y14, Y14 // all but the sign
	JMP          test

word:
	WEAVE(0)
	WEAVE(1)
	WEAVE(2)
	WEAVE(3)
	WEAVE(4)
	WEAVE(5)
	WEAVE(6)
	WEAVE(7)
	ADDQ $256, SI
	ADDQ $256, DI
	ADDQ $8, R8
	ADDQ $8, R9

test:
	DECQ  CX
	JGE   word
	VMOVD X0, AX
	MOVL  AX, after+104(FP)
	VZEROUPPER
	RET

// The numbers from 0 to 8.
DATA numbers<>+0(SB)/8, $0x0000000100000000
DATA numbers<>+8(SB)/8, $0x0000000300000002
DATA numbers<>+16(SB)/8, $0x0000000500000004
DATA numbers<>+24(SB)/8, $0x0000000700000006
DATA numbers<>+32(SB)/4, $8
GLOBL numbers<>(SB), RODATA|NOPTR, $36
