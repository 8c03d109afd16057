// The per-atom work of a minimiser, as Descent.java defines it. Headings are stored by the atoms'
// ids, so that sorts need not move them.
#include "move.cl"

// A block of DESCENT_WIDTH work-items reads DESCENT_DEPTH runs of consecutive slots.
#define DESCENT_WIDTH 32
#define DESCENT_DEPTH 16

// Writes rows of f.u, u.u, f.f and the number of atoms whose force is above the tolerance.
kernel void descent_rows(global const long4* position, global const real4* force,
                         global const real4* heading, global real8* rows, int slotCount,
                         int rowCount, real tolerance2) {
  const int row = get_global_id(0);
  if (row >= rowCount) {
    return;
  }
  int slot = row / DESCENT_WIDTH * DESCENT_WIDTH * DESCENT_DEPTH + row % DESCENT_WIDTH;
  real4 sum = 0;
  for (int k = 0; k < DESCENT_DEPTH && slot < slotCount; k++, slot += DESCENT_WIDTH) {
    const long id = position[slot].w;
    if (id >= 0) {
      const real4 f = force[slot];
      const real4 u = heading[id];
      const real force2 = squared_length(f);
      const real power = fma(f.x, u.x, fma(f.y, u.y, f.z * u.z));
      sum += (real4)(power, squared_length(u), force2, force2 > tolerance2 ? 1 : 0);
    }
  }
  rows[row] = (real8)(sum.x, sum.y, sum.z, sum.w, 0, 0, 0, 0);
}

kernel void descend(global Control* control, global const real4* force, global real4* heading,
                    global long4* position, global real4* drift, global coord* packed,
                    int slotCount, int packShift, real keep, real push, real glide, real back,
                    real moveLimit) {
  const int slot = get_global_id(0);
  if (slot >= slotCount || position[slot].w < 0) {
    return;
  }
  const long id = position[slot].w;
  const real4 before = heading[id];
  real4 after = fma((real4)(force[slot].xyz, 0), push, keep * before);
  const real distance = glide * sqrt(squared_length(after));
  if (distance > moveLimit) {
    after *= moveLimit / distance;
  }
  heading[id] = after;
  move_atom(control, position, drift, packed, slot, fma(after, glide, -back * before), INFINITY,
            packShift);
}
