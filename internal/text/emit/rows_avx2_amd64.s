//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The twin of putRows, eight numbers at a time. Each gets 16 bytes: ten digits and
// its gap. A shuffle drops the leading zeros, and one store writes the rest.

#define EIGHT(name, dword) \
	DATA  name<>+0(SB)/8, $(dword*0x100000001);  \
	DATA  name<>+8(SB)/8, $(dword*0x100000001);  \
	DATA  name<>+16(SB)/8, $(dword*0x100000001); \
	DATA  name<>+24(SB)/8, $(dword*0x100000001); \
	GLOBL name<>(SB), RODATA|NOPTR, $32
#define SIXTEEN(name, word) EIGHT(name, word*0x10001)

// The constants are whole vectors, so that they need no registers.
EIGHT(nines1, 9)
EIGHT(nines2, 99)
EIGHT(nines3, 999)
EIGHT(nines4, 9999)
EIGHT(nines5, 99999)
EIGHT(nines6, 999999)
EIGHT(nines7, 9999999)
EIGHT(nines8, 99999999)
EIGHT(nines9, 999999999)
EIGHT(one, 1)
EIGHT(ones, 0x01010101)
EIGHT(e2, 100)
EIGHT(e4, 10000)
EIGHT(overE2, 1374389535) // 2^37/100, rounded up as the next three are
EIGHT(overE6, 1125899907) // 2^50/1e6
SIXTEEN(wordOverE1, 6554) // 2^16/10
SIXTEEN(wordOverE2, 5243) // 2^19/100
SIXTEEN(wordE2, 100)
SIXTEEN(carry, 2559)      // 10<<8 - 1
SIXTEEN(zeros, 0x3030)

// Byte i of a number of d digits is at 10+i-d.
DATA  places<>+0(SB)/8, $0x11100f0e0d0c0b0a
DATA  places<>+8(SB)/8, $0x1918171615141312
GLOBL places<>(SB), RODATA|NOPTR, $16

// DIVIDE divides the numbers, which Y2 and Y3 hold in their quadwords.
#define DIVIDE(over, shift, to) \
	VPMULUDQ over<>(SB), Y2, to; \
	VPMULUDQ over<>(SB), Y3, Y6; \
	VSHUFPS  $0xdd, Y6, to, to;  \
	VPSRLD   $(shift-32), to, to

// SPELL turns each word x < 100 into its two digits: x<<8 - x/10*carry.
#define SPELL(x) \
	VPMULHUW wordOverE1<>(SB), x, Y6; \
	VPMULLW  carry<>(SB), Y6, Y6;     \
	VPSLLW   $8, x, x;                \
	VPADDW   zeros<>(SB), x, x;       \
	VPSUBW   Y6, x, x

// ABOVE counts a digit, in each byte of Y1, for the numbers above so many nines.
#define ABOVE(nines) VPCMPGTD nines<>(SB), Y0, Y6; VPSUBB Y6, Y1, Y1

// TRIM drops the leading zeros of the numbers i and i+4.
#define TRIM(i, text) \
	VPSHUFD $(i*0x55), Y1, Y6; \
	VPSUBB  Y6, Y7, Y6;        \
	VPSHUFB Y6, text, text

#define ADVANCE(i)        MOVBLZX (4*i)(SP), AX; ADDQ AX, DI
#define PUT_LOW(i, text)  VMOVDQU text, (DI); ADVANCE(i)
#define PUT_HIGH(i, text) VEXTRACTI128 $1, text, (DI); ADVANCE(i)

// func putGroupsAVX2(c cursor, values []int32, l *layout, left *[maxGroup]int32, step int) (after cursor, done int)
TEXT ·putGroupsAVX2(SB), NOSPLIT, $32-72
	MOVQ           c_at+0(FP), DI
	MOVQ           values_base+8(FP), SI
	MOVQ           values_len+16(FP), CX
	MOVQ           l+32(FP), DX
	MOVQ           left+40(FP), AX
	VMOVDQU        (AX), Y15
	MOVQ           step+48(FP), AX
	VMOVD          AX, X14
	VPBROADCASTD   X14, Y14
	VPBROADCASTD   layout_width(DX), Y13
	VPBROADCASTD   layout_base(DX), Y12
	VPBROADCASTD   (layout_end+gap_text)(DX), Y11
	VPSRLD         $16, Y11, Y10 // the rest of the end, which is scribbled after sep as well
	VPBROADCASTD   (layout_sep+gap_text)(DX), Y9
	VPBROADCASTD   (layout_end+gap_length)(DX), Y8
	VBROADCASTI128 places<>(SB), Y7

	// Each gap gets a word of its first two bytes, and below it one of its length.
	VPSLLD $16, Y11, Y11
	VPOR   Y8, Y11, Y11
	VPSLLD $16, Y9, Y9
	VPOR   one<>(SB), Y9, Y9
	VPXOR  Y8, Y8, Y8

	XORQ BX, BX
	ANDQ $-8, CX
	JZ   done

loop:
	VPADDD    (SI)(BX*4), Y12, Y0
	VMOVMSKPS Y0, AX
	TESTL     AX, AX
	JNZ       done

	VMOVDQU ones<>(SB), Y1
	ABOVE(nines1)
	ABOVE(nines2)
	ABOVE(nines3)
	ABOVE(nines4)
	ABOVE(nines5)
	ABOVE(nines6)
	ABOVE(nines7)
	ABOVE(nines8)
	ABOVE(nines9)

	// Take the ten digits apart into five pairs.
	VPUNPCKLDQ Y0, Y0, Y2
	VPUNPCKHDQ Y0, Y0, Y3
	DIVIDE(overE2, 37, Y4)
	DIVIDE(overE6, 50, Y5)
	VPMULLW    e2<>(SB), Y4, Y6
	VPSUBW     Y6, Y0, Y0               // pair 5, in the low word
	VPMULLW    e4<>(SB), Y5, Y6
	VPSUBW     Y6, Y4, Y4
	VPSLLD     $16, Y4, Y4
	VPOR       Y5, Y4, Y4               // digits 1 to 4, and 5 to 8
	VPMULHUW   wordOverE2<>(SB), Y4, Y5
	VPSRLW     $3, Y5, Y5               // pairs 1 and 3
	VPMULLW    wordE2<>(SB), Y5, Y6
	VPSUBW     Y6, Y4, Y4               // pairs 2 and 4
	SPELL(Y0)
	SPELL(Y4)
	SPELL(Y5)

	// Choose the gaps by how many numbers are left in the row, and step those on.
	VPCMPEQD  Y8, Y15, Y6
	VBLENDVPS Y6, Y11, Y9, Y2
	VPSUBD    Y14, Y15, Y15
	VPADDD    Y13, Y15, Y6
	VPMINUD   Y6, Y15, Y15
	VPBLENDW  $0xaa, Y2, Y0, Y0
	VPADDB    Y1, Y2, Y2
	VMOVDQU   Y2, (SP)          // the lengths, in every fourth byte

	// Gather the 16 bytes of each number. A register holds the numbers i and i+4.
	VPUNPCKLWD  Y4, Y5, Y2
	VPUNPCKHWD  Y4, Y5, Y3
	VPUNPCKLDQ  Y10, Y0, Y4
	VPUNPCKHDQ  Y10, Y0, Y5
	VPUNPCKLQDQ Y4, Y2, Y0
	VPUNPCKHQDQ Y4, Y2, Y2
	VPUNPCKLQDQ Y5, Y3, Y4
	VPUNPCKHQDQ Y5, Y3, Y3
	TRIM(0, Y0)
	TRIM(1, Y2)
	TRIM(2, Y4)
	TRIM(3, Y3)
	PUT_LOW(0, X0)
	PUT_LOW(1, X2)
	PUT_LOW(2, X4)
	PUT_LOW(3, X3)
	PUT_HIGH(4, Y0)
	PUT_HIGH(5, Y2)
	PUT_HIGH(6, Y4)
	PUT_HIGH(7, Y3)

	ADDQ $8, BX
	CMPQ BX, CX
	JLT  loop

done:
	MOVQ DI, after_at+56(FP)
	MOVQ BX, done+64(FP)
	VZEROUPPER
	RET
