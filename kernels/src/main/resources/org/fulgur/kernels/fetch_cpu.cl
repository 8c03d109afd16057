// How the CPU shape reads the table of pair_math.cl, eight entries at a time, and sums its lanes.
#include "pair_math.cl"

// Joins two table entries. LLVM would merge the shuffles that follow into twice as many loads.
INLINE real8 joined(real4 low, real4 high) {
  real8 both = (real8)(low, high);
#if defined(__AVX__) && defined(__clang__) && !DOUBLE_PRECISION
  __asm__("" : "+x"(both));
#endif
  return both;
}

INLINE void fetch_terms(global const TableEntry* row, Lookup entry, real8* terms) {
#pragma unroll
  for (int k = 0; k < TABLE_TERMS; k += 4) {
#define QUAD(lane) ((global const real4*)((global const char*)row + entry[lane]))[k / 4]
    const real8 a = joined(QUAD(0), QUAD(4));
    const real8 b = joined(QUAD(1), QUAD(5));
    const real8 c = joined(QUAD(2), QUAD(6));
    const real8 d = joined(QUAD(3), QUAD(7));
#undef QUAD
    const real8 abLow = (real8)(a.s0, b.s0, a.s1, b.s1, a.s4, b.s4, a.s5, b.s5);
    const real8 abHigh = (real8)(a.s2, b.s2, a.s3, b.s3, a.s6, b.s6, a.s7, b.s7);
    const real8 cdLow = (real8)(c.s0, d.s0, c.s1, d.s1, c.s4, d.s4, c.s5, d.s5);
    const real8 cdHigh = (real8)(c.s2, d.s2, c.s3, d.s3, c.s6, d.s6, c.s7, d.s7);
    terms[k] = (real8)(abLow.s01, cdLow.s01, abLow.s45, cdLow.s45);
    terms[k + 1] = (real8)(abLow.s23, cdLow.s23, abLow.s67, cdLow.s67);
    terms[k + 2] = (real8)(abHigh.s01, cdHigh.s01, abHigh.s45, cdHigh.s45);
    terms[k + 3] = (real8)(abHigh.s23, cdHigh.s23, abHigh.s67, cdHigh.s67);
  }
}

INLINE real8 fetch_real(global const real* row, Lookup entry) {
#define AT(lane) row[entry[lane] / sizeof(TableEntry)]
  return (real8)(AT(0), AT(1), AT(2), AT(3), AT(4), AT(5), AT(6), AT(7));
#undef AT
}

INLINE real lane_sum(real8 v) {
  const real4 four = v.lo + v.hi;
  const real2 two = four.lo + four.hi;
  return two.x + two.y;
}
