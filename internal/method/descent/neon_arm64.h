// NEON instructions that Go's assembler lacks. Operands are the numbers of vector
// registers, in Go's order: the result comes last.

#define NEON(opcode, m, n, d) WORD $(opcode | (m)<<16 | (n)<<5 | (d))

// Four lanes of 32 bits.
#define CMHI_S4(m, n, d) NEON(0x6ea03400, m, n, d) // d = -1 where n > m, else 0

// Two lanes of 64 bits.
#define CMHI_D2(m, n, d)  NEON(0x6ee03400, m, n, d)
#define UQSUB_D2(m, n, d) NEON(0x6ee02c00, m, n, d) // d = max(n - m, 0)
#define USHL_D2(m, n, d)  NEON(0x6ee04400, m, n, d) // d = n << m
#define FSUB_D2(m, n, d)  NEON(0x4ee0d400, m, n, d) // d = n - m
#define FMUL_D2(m, n, d)  NEON(0x6e60dc00, m, n, d)
#define FDIV_D2(m, n, d)  NEON(0x6e60fc00, m, n, d) // d = n / m
#define FLOOR_D2(n, d)    NEON(0x4e619800, 0, n, d) // FRINTM
#define TO_FLOAT_D2(n, d) NEON(0x6e61d800, 0, n, d) // UCVTF
#define TO_INT_D2(n, d)   NEON(0x6ee1b800, 0, n, d) // FCVTZU, which rounds towards 0
