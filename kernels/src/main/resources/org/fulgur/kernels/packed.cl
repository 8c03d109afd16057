// The packed positions: x[8], y[8], z[8] per cluster in the CPU shape, a vector per atom otherwise.
#include "types.cl"

// Rounds a fixed-point vector to the packed grid, dropping `packShift` low bits.
INLINE coord4 pack(long4 fixed, int packShift) {
  const long rounding = (1L << packShift) >> 1;
  return convert_coord4(as_ulong4(fixed + rounding) >> packShift);
}

INLINE void store_packed(global coord* packed, size_t slot, coord4 value) {
#if CPU_SHAPE
  global coord* at = packed + slot / CLUSTER * (3 * CLUSTER) + slot % CLUSTER;
  at[0] = value.x;
  at[CLUSTER] = value.y;
  at[2 * CLUSTER] = value.z;
#else
  ((global coord4*)packed)[slot] = value;
#endif
}

INLINE coord4 load_packed(global const coord* packed, size_t slot) {
#if CPU_SHAPE
  global const coord* at = packed + slot / CLUSTER * (3 * CLUSTER) + slot % CLUSTER;
  return (coord4)(at[0], at[CLUSTER], at[2 * CLUSTER], 0);
#else
  return ((global const coord4*)packed)[slot];
#endif
}
