//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Twins of fold and split, four lanes at a time. Every number is below 2^52, so
// float64 products are exact, and so is the floor of a float64 quotient.

// Y15 holds 2^52. Adding it moves an integer into the mantissa.
#define TO_FLOAT(from, to) VPOR from, Y15, to; VSUBPD Y15, to, to
#define TO_INT(r)          VADDPD Y15, r, r; VPXOR Y15, r, r
#define SPREAD(r, x, y)    VMOVQ r, x; VPBROADCASTQ x, y

// func foldAVX2(l *lanes, b *batch, count, precision int, position uint64) uint64
TEXT ·foldAVX2(SB), NOSPLIT, $0-48
	MOVQ         l+0(FP), SI
	MOVQ         b+8(FP), DI
	MOVQ         count+16(FP), CX
	MOVQ         $0x4330000000000000, AX
	SPREAD(AX, X15, Y15)
	MOVQ         precision+24(FP), AX
	ADDQ         $1022, AX
	SPREAD(AX, X14, Y14)             // the exponent of a span of full precision
	MOVQ         position+32(FP), AX
	SPREAD(AX, X13, Y13)
	XORQ         BX, BX

loop:
	TO_FLOAT(lanes_value(SI)(BX*8), Y0)
	TO_FLOAT(lanes_span(SI)(BX*8), Y1)
	TO_FLOAT(batch_weight(DI)(BX*8), Y2)
	TO_FLOAT(batch_offset(DI)(BX*8), Y3)
	VFMADD213PD Y3, Y2, Y0 // value*weight + offset
	VMULPD      Y2, Y1, Y1 // span*weight
	VPSRLQ      $52, Y1, Y2
	VPSUBUSW    Y2, Y14, Y2 // shift
	TO_INT(Y0)
	TO_INT(Y1)
	VPSLLVQ     Y2, Y0, Y0
	VPSLLVQ     Y2, Y1, Y1
	VMOVDQU     Y0, lanes_value(SI)(BX*8)
	VMOVDQU     Y1, lanes_span(SI)(BX*8)
	VMOVDQU     Y2, lanes_shift(SI)(BX*8)

	// Running sums of the shifts a, b, c, d.
	VPSLLDQ    $8, Y2, Y3
	VPADDQ     Y2, Y3, Y3        // a, a+b, c, c+d
	VPSHUFD    $0xee, Y3, Y4
	VPERM2I128 $0x08, Y4, Y4, Y4 // 0, 0, a+b, a+b
	VPADDQ     Y4, Y3, Y3
	VPSUBQ     Y2, Y3, Y4
	VPADDQ     Y13, Y4, Y4
	VMOVDQU    Y4, lanes_position(SI)(BX*8)
	VPERMQ     $0xff, Y3, Y3
	VPADDQ     Y3, Y13, Y13

	ADDQ $4, BX
	CMPQ BX, CX
	JLT  loop

	VMOVQ X13, AX
	MOVQ  AX, ret+40(FP)
	VZEROUPPER
	RET

DATA steps<>+0(SB)/8, $0.0
DATA steps<>+8(SB)/8, $1.0
DATA steps<>+16(SB)/8, $2.0
DATA steps<>+24(SB)/8, $3.0
DATA steps<>+32(SB)/8, $4.0
GLOBL steps<>(SB), RODATA|NOPTR, $40

// func splitAVX2(l *lanes, b *batch, count int, remaining uint64) bool
TEXT ·splitAVX2(SB), NOSPLIT, $0-33
	MOVQ         l+0(FP), SI
	MOVQ         b+8(FP), DI
	MOVQ         count+16(FP), CX
	LEAQ         (lanes_bits+bitBuffer_words)(SI), DX
	MOVQ         $0x4330000000000000, AX
	SPREAD(AX, X15, Y15)
	VPBROADCASTQ remaining+24(FP), Y14
	TO_FLOAT(Y14, Y14)
	VSUBPD       steps<>(SB), Y14, Y14 // the four weights
	VBROADCASTSD steps<>+32(SB), Y13
	VPCMPEQQ     Y12, Y12, Y12         // all ones
	VPSRLQ       $61, Y12, Y11         // 7
	VPXOR        Y10, Y10, Y10         // rejections
	XORQ         BX, BX

loop:
	// Eight bytes from the byte that holds the first fresh bit.
	VMOVDQU    lanes_position(SI)(BX*8), Y0
	VPSRLQ     $3, Y0, Y1
	VMOVDQU    Y12, Y2
	VPXOR      Y3, Y3, Y3
	VPGATHERQQ Y2, (DX)(Y1*1), Y3
	VPAND      Y11, Y0, Y0
	VPSRLVQ    Y0, Y3, Y3
	VPSLLVQ    lanes_shift(SI)(BX*8), Y12, Y2
	VPANDN     Y3, Y2, Y3
	VPOR       lanes_value(SI)(BX*8), Y3, Y3

	TO_FLOAT(Y3, Y3)
	TO_FLOAT(lanes_span(SI)(BX*8), Y1)
	VDIVPD       Y14, Y3, Y0
	VDIVPD       Y14, Y1, Y1
	VROUNDPD     $9, Y0, Y0
	VROUNDPD     $9, Y1, Y1
	VFNMADD231PD Y14, Y0, Y3 // the remainder
	VPCMPEQQ     Y0, Y1, Y2
	VPOR         Y2, Y10, Y10
	TO_INT(Y0)
	TO_INT(Y1)
	TO_INT(Y3)
	VMOVDQU      Y0, lanes_value(SI)(BX*8)
	VMOVDQU      Y1, lanes_span(SI)(BX*8)
	VMOVDQU      Y3, batch_offset(DI)(BX*8)

	VSUBPD Y13, Y14, Y14
	ADDQ   $4, BX
	CMPQ   BX, CX
	JLT    loop

	VPTEST Y10, Y10
	SETNE  ret+32(FP)
	VZEROUPPER
	RET
