//go:build !purego

#include "textflag.h"

// The kernels use Z16 and up, which need no VZEROUPPER.

// LANES sets K1 to the first min(CX, limit) lanes, given the limit in R8.
#define LANES \
	MOVQ    CX, AX     \
	CMPQ    AX, R8     \
	CMOVQGT R8, AX     \
	MOVQ    $-1, BX    \
	BZHIQ   AX, BX, BX \
	KMOVW   BX, K1

// func siftAVX512(words []uint64, power, least uint64) (kept int)
TEXT ·siftAVX512(SB), NOSPLIT, $0-48
	MOVQ         words_base+0(FP), SI
	MOVQ         words_len+8(FP), CX
	VPBROADCASTQ power+24(FP), Z16
	VPBROADCASTQ least+32(FP), Z17
	MOVQ         SI, DI
	XORL         DX, DX
	MOVQ         $8, R8

next:
	LANES
	VMOVDQU64.Z   (SI), K1, Z18
	VPMULLQ       Z18, Z16, Z19
	VPCMPUQ       $5, Z17, Z19, K1, K2 // at least
	VPCOMPRESSQ   Z18, K2, Z18
	VMOVDQU64     Z18, K1, (DI)(DX*8)
	KMOVW         K2, AX
	POPCNTL       AX, AX
	ADDQ          AX, DX
	ADDQ          $64, SI
	SUBQ          $8, CX
	JG            next
	MOVQ          DX, kept+40(FP)
	RET

// func peelAVX512(digits []int32, words []uint64, n uint64)
TEXT ·peelAVX512(SB), NOSPLIT, $0-56
	MOVQ         digits_base+0(FP), DI
	MOVQ         digits_len+8(FP), CX
	MOVQ         words_base+24(FP), SI
	VPBROADCASTQ n+48(FP), Z16
	MOVQ         $8, R8

next:
	LANES
	VMOVDQU64.Z (SI), K1, Z17
	VPMULLQ     Z17, Z16, Z20
	VMOVDQU64   Z20, K1, (SI)
	VPMULUDQ    Z17, Z16, Z18 // the low half times n
	VPSRLQ      $32, Z17, Z17
	VPMULUDQ    Z17, Z16, Z19 // the high half times n
	VPSRLQ      $32, Z18, Z18
	VPADDQ      Z18, Z19, Z19
	VPSRLQ      $32, Z19, Z19
	VPMOVQD     Z19, K1, (DI)
	ADDQ        $64, SI
	ADDQ        $32, DI
	SUBQ        $8, CX
	JG          next
	RET

// func weaveAVX512(cells, values []int32, opens uint64, opened int32) (early uint64)
TEXT ·weaveAVX512(SB), NOSPLIT, $0-72
	MOVQ         cells_base+0(FP), DI
	MOVQ         cells_len+8(FP), CX
	MOVQ         values_base+24(FP), SI
	MOVQ         opens+48(FP), DX
	MOVL         opened+56(FP), R9
	VPBROADCASTD R9, Z16
	VMOVDQU32    places<>(SB), Z17
	XORL         R10, R10
	XORL         R11, R11 // the cells done
	MOVQ         $16, R8

next:
	LANES
	KMOVW        DX, K2      // the cells that open a block
	KANDNW       K1, K2, K3  // those that take a value
	VPBROADCASTD R9, Z18
	VPADDD       Z17, Z18, Z18
	VPEXPANDD.Z  (SI), K3, Z19
	VPCMPD       $5, Z16, Z19, K3, K5 // at least
	KMOVW        K5, AX
	SHLXQ        R11, AX, AX
	ORQ          AX, R10
	ADDQ         $16, R11
	VPEXPANDD    Z18, K2, Z19
	VMOVDQU32    Z19, K1, (DI)
	MOVWLZX      DX, AX
	POPCNTL      AX, AX
	ADDL         AX, R9
	NEGQ         AX
	LEAQ         64(SI)(AX*4), SI
	SHRQ         $16, DX
	ADDQ         $64, DI
	SUBQ         $16, CX
	JG           next
	MOVQ         R10, early+64(FP)
	RET

// The numbers from 0 to 15.
DATA places<>+0(SB)/8, $0x0000000100000000
DATA places<>+8(SB)/8, $0x0000000300000002
DATA places<>+16(SB)/8, $0x0000000500000004
DATA places<>+24(SB)/8, $0x0000000700000006
DATA places<>+32(SB)/8, $0x0000000900000008
DATA places<>+40(SB)/8, $0x0000000b0000000a
DATA places<>+48(SB)/8, $0x0000000d0000000c
DATA places<>+56(SB)/8, $0x0000000f0000000e
GLOBL places<>(SB), RODATA|NOPTR, $64
