// The number types of all kernels.
//
// Positions are 64-bit fixed point. Pair kernels read a packed copy: in mixed precision 32 bits of
// it, which wrap around. The difference of two packed coordinates is still exact for any two
// neighbours, so accuracy depends neither on the size of the cell nor on its origin.
//
// Set by the host: DOUBLE_PRECISION and CPU_SHAPE, each 0 or 1.

// Contraction is spelt out with fma(), so that all variants of a kernel round alike.
#pragma OPENCL FP_CONTRACT OFF

#define CLUSTER 8
#define FIXED_ONE 0x1p40f
#define FIXED_UNIT 0x1p-40f
#ifndef INLINE
#define INLINE static inline __attribute__((always_inline))
#endif

#if DOUBLE_PRECISION
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#define REAL(literal) literal
#define REAL_TYPE double
#define WORD_TYPE long
#define COORD_TYPE ulong
#define MANTISSA_BITS 52
#else
#define REAL(literal) literal##f
#define REAL_TYPE float
#define WORD_TYPE int
#define COORD_TYPE uint
#define MANTISSA_BITS 23
#endif

#define PASTE(a, b) a##b
#define JOIN(a, b) PASTE(a, b)

typedef REAL_TYPE real;
typedef JOIN(REAL_TYPE, 2) real2;
typedef JOIN(REAL_TYPE, 4) real4;
typedef JOIN(REAL_TYPE, 8) real8;
#define convert_real4 JOIN(convert_, JOIN(REAL_TYPE, 4))
#define convert_real8 JOIN(convert_, JOIN(REAL_TYPE, 8))

// A signed integer as wide as a real.
typedef WORD_TYPE word;
typedef JOIN(WORD_TYPE, 4) word4;
typedef JOIN(WORD_TYPE, 8) word8;
#define as_word4 JOIN(as_, JOIN(WORD_TYPE, 4))
#define as_word8 JOIN(as_, JOIN(WORD_TYPE, 8))

// A packed coordinate. It is unsigned because it wraps.
typedef COORD_TYPE coord;
typedef JOIN(COORD_TYPE, 4) coord4;
typedef JOIN(COORD_TYPE, 8) coord8;
#define convert_coord4 JOIN(convert_, JOIN(COORD_TYPE, 4))

INLINE real squared_length(real4 v) { return fma(v.x, v.x, fma(v.y, v.y, v.z * v.z)); }
