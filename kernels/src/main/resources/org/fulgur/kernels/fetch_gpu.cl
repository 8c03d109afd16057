// How the GPU shape reads the table of pair_math.cl.
#include "pair_math.cl"

INLINE void fetch_terms(global const TableEntry* row, word index, real* terms) {
  const TableEntry entry = row[index];
  terms[0] = entry.s0;
  terms[1] = entry.s1;
  terms[2] = entry.s2;
  terms[3] = entry.s3;
#if TABLE_TERMS == 8
  terms[4] = entry.s4;
  terms[5] = entry.s5;
  terms[6] = entry.s6;
  terms[7] = entry.s7;
#endif
}

INLINE real fetch_real(global const real* row, word index) { return row[index]; }
