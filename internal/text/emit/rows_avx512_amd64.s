//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The twin of putRows, sixteen numbers at a time. It finds the digits as the kernel for
// AVX2 does, and then squeezes the zeros out from around four numbers at once.

// Unpacking leaves the numbers i, i+4, i+8 and i+12 in a register, so they come in transposed.
DATA  transposed<>+0(SB)/8, $0x0d0905010c080400
DATA  transposed<>+8(SB)/8, $0x0f0b07030e0a0602
GLOBL transposed<>(SB), RODATA|NOPTR, $16

DATA  zeros<>+0(SB)/8, $0x3030303030303030
DATA  zeros<>+8(SB)/8, $0x3030
GLOBL zeros<>(SB), RODATA|NOPTR, $16

#define DWORDS(value, to) MOVL $value, AX; VPBROADCASTD AX, to
#define WORDS(value, to)  MOVL $value, AX; VPBROADCASTW AX, to

// DIVIDE divides the numbers, which Z2 and Z3 hold in their quadwords.
#define DIVIDE(over, shift, to) \
	VPMULUDQ over, Z2, to;      \
	VPMULUDQ over, Z3, Z6;      \
	VSHUFPS  $0xdd, Z6, to, to; \
	VPSRLD   $(shift-32), to, to

// SPELL turns each word x < 100 into the values of its two digits: x<<8 - x/10*(10<<8-1).
#define SPELL(x) \
	VPMULHUW Z22, x, Z6;  \
	VPMULLW  Z23, Z6, Z6; \
	VPSLLW   $8, x, x;    \
	VPSUBW   Z6, x, x

// PUT writes four numbers. Of the 16 bytes of each it keeps those that are not 0, and
// the digits from the first such on, or else the last digit.
#define PUT(text) \
	VPTESTMB    text, text, K1; \
	KMOVQ       K1, AX;         \
	ORQ         R8, AX;         \
	MOVQ        AX, DX;         \
	SUBQ        R9, DX;         \
	ANDNQ       R10, DX, DX;    \
	ORQ         DX, AX;         \
	KMOVQ       AX, K1;         \
	VPORD       Z7, text, text; \
	VPCOMPRESSB text, K1, text; \
	VMOVDQU64   text, (DI);     \
	POPCNTQ     AX, AX;         \
	ADDQ        AX, DI

// func putGroupsAVX512(c cursor, values []int32, l *layout, left *[maxGroup]int32, step int) (after cursor, done int)
TEXT ·putGroupsAVX512(SB), NOSPLIT, $0-72
	MOVQ            c_at+0(FP), DI
	MOVQ            values_base+8(FP), SI
	MOVQ            values_len+16(FP), CX
	MOVQ            l+32(FP), DX
	VPMOVZXBD       transposed<>(SB), Z8
	MOVQ            left+40(FP), AX
	VPERMD          (AX), Z8, Z9
	MOVQ            step+48(FP), AX
	VPBROADCASTD    AX, Z14
	VPBROADCASTD    layout_width(DX), Z13
	VPBROADCASTD    layout_base(DX), Z12
	VPBROADCASTD    (layout_end+gap_text)(DX), Z11
	VPBROADCASTD    (layout_sep+gap_text)(DX), Z10
	VBROADCASTI32X4 zeros<>(SB), Z7
	DWORDS(1374389535, Z16)                        // 2^37/100, rounded up as the like below are
	DWORDS(1125899907, Z17)                        // 2^50/1e6
	DWORDS(100, Z18)
	DWORDS(10000, Z19)
	WORDS(5243, Z20)                               // 2^19/100
	WORDS(100, Z21)
	WORDS(6554, Z22)                               // 2^16/10
	WORDS(2559, Z23)
	MOVQ            $0x0200020002000200, R8        // the last digit of each number
	MOVQ            $0x0001000100010001, R9        // the first
	MOVQ            $0x03ff03ff03ff03ff, R10       // all ten
	XORQ            BX, BX
	ANDQ            $-16, CX
	JZ              done

loop:
	VPERMD   (SI)(BX*4), Z8, Z0
	VPADDD   Z12, Z0, Z0
	VPMOVD2M Z0, K1
	KORTESTW K1, K1
	JNZ      done

	// Take the ten digits apart into five pairs.
	VPUNPCKLDQ Z0, Z0, Z2
	VPUNPCKHDQ Z0, Z0, Z3
	DIVIDE(Z16, 37, Z4)
	DIVIDE(Z17, 50, Z5)
	VPMULLW    Z18, Z4, Z6
	VPSUBW     Z6, Z0, Z0  // pair 5, in the low word
	VPMULLW    Z19, Z5, Z6
	VPSUBW     Z6, Z4, Z4
	VPSLLD     $16, Z4, Z4
	VPORD      Z5, Z4, Z4  // digits 1 to 4, and 5 to 8
	VPMULHUW   Z20, Z4, Z5
	VPSRLW     $3, Z5, Z5  // pairs 1 and 3
	VPMULLW    Z21, Z5, Z6
	VPSUBW     Z6, Z4, Z4  // pairs 2 and 4
	SPELL(Z0)
	SPELL(Z4)
	SPELL(Z5)

	// Choose the gaps by how many numbers are left in the row, and step those on.
	VPTESTNMD Z9, Z9, K2
	VPBLENDMD Z11, Z10, K2, Z1
	VPSUBD    Z14, Z9, Z9
	VPADDD    Z13, Z9, Z6
	VPMINUD   Z6, Z9, Z9
	VPSLLD    $16, Z0, Z0
	VPSHLDD   $16, Z0, Z1, Z0  // pair 5, and two bytes of the gap
	VPSRLD    $16, Z1, Z1      // its other two

	// Gather the 16 bytes of each number.
	VPUNPCKLWD  Z4, Z5, Z2
	VPUNPCKHWD  Z4, Z5, Z3
	VPUNPCKLDQ  Z1, Z0, Z4
	VPUNPCKHDQ  Z1, Z0, Z5
	VPUNPCKLQDQ Z4, Z2, Z0
	VPUNPCKHQDQ Z4, Z2, Z1
	VPUNPCKLQDQ Z5, Z3, Z2
	VPUNPCKHQDQ Z5, Z3, Z3
	PUT(Z0)
	PUT(Z1)
	PUT(Z2)
	PUT(Z3)

	ADDQ $16, BX
	CMPQ BX, CX
	JLT  loop

done:
	MOVQ DI, after_at+56(FP)
	MOVQ BX, done+64(FP)
	VZEROUPPER
	RET
