// The surface-dipole term, and the joining of reciprocal and pair sums.
#include "grid.cl"
#include "reciprocal.cl"

kernel void dipole_rows(constant Grid* grid, global const long4* position, global const int4* image,
                        global const real* charge, global real8* dipoleRows, int slotCount) {
  const int slot = get_global_id(0);
  if (slot < slotCount) {
    const long4 at = position[slot] + lattice_vector(grid, image[slot]);
    const real8 unwrapped = (real8)((real)at.x, (real)at.y, (real)at.z, 0, 0, 0, 0, 0) * FIXED_UNIT;
    dipoleRows[slot] = charge[slot] * unwrapped;
  }
}

// Every atom gets an equal share of the energy.
kernel void dipole_forces(global const Control* control, constant Frame* frame,
                          global const real8* dipoleSums, global const real* charge,
                          global real4* force, global real8* longRows, int slotCount,
                          int surfaceRow, real surfaceShare, real longWeight) {
  const int slot = get_global_id(0);
  if (control->halted || slot >= slotCount) {
    return;
  }
  const real4 dipole = dipoleSums[0].lo + dipoleSums[1].lo;
  const real energy = frame->surface * squared_length(dipole);
  add_force(force, slot, -2 * frame->surface * charge[slot] * dipole, surfaceShare * energy,
            longWeight);
  if (slot == 0) {
    longRows[surfaceRow] = row_of(energy, -2 * frame->surface, dipole);
  }
}

// Adds one compensated sum of reduce.cl to another.
kernel void add_long_sums(global const real8* longSums, global real8* pairSums) {
  const real8 high = pairSums[0] + longSums[0];
  const real8 taken = high - pairSums[0];
  pairSums[1] += longSums[1] + ((pairSums[0] - (high - taken)) + (longSums[0] - taken));
  pairSums[0] = high;
}
