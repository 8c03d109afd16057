// An affine change of the cell and of all that is in it, as Strain.java defines it.
#include "types.cl"

#define STRAIN_BITS 60

// Mirrored by Deformer.java. Each matrix is stored by rows.
typedef struct {
  long4 position[3];  // the strain, in units of 2^-STRAIN_BITS
  int4 basis[3];      // turns along the new lattice vectors per turn along the old ones
  real4 velocity[3];  // the strain of the velocities
} Deformation;

// Multiplies a coordinate by an element of the strain, rounded to the nearest step.
INLINE long strained(long coordinate, long element) {
  const ulong low = (ulong)coordinate * (ulong)element;
  const long fraction = (long)(((low >> (STRAIN_BITS - 1)) + 1) >> 1);
  return mul_hi(coordinate, element) * (1L << (64 - STRAIN_BITS)) + fraction;
}

INLINE long moved_by(long4 row, long4 at) {
  return strained(at.x, row.x) + strained(at.y, row.y) + strained(at.z, row.z);
}

INLINE int turns_by(int4 row, int4 turns) {
  return row.x * turns.x + row.y * turns.y + row.z * turns.z;
}

INLINE real change_by(real4 row, real4 v) { return fma(row.x, v.x, fma(row.y, v.y, row.z * v.z)); }

// The atoms must be sorted again afterwards.
kernel void deform_atoms(constant Deformation* deformation, global long4* position,
                         global int4* image, global real4* velocity, int slotCount) {
  const int slot = get_global_id(0);
  if (slot >= slotCount) {
    return;
  }
  constant long4* strain = deformation->position;
  const long4 at = position[slot];
  position[slot] =
      at + (long4)(moved_by(strain[0], at), moved_by(strain[1], at), moved_by(strain[2], at), 0);
  constant int4* basis = deformation->basis;
  const int4 turns = image[slot];
  image[slot] = (int4)(turns_by(basis[0], turns), turns_by(basis[1], turns),
                       turns_by(basis[2], turns), turns.w);
  constant real4* dual = deformation->velocity;
  const real4 v = velocity[slot];
  velocity[slot] =
      v + (real4)(change_by(dual[0], v), change_by(dual[1], v), change_by(dual[2], v), 0);
}
