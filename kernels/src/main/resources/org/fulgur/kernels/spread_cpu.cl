// Charge spreading and lines of the transform for the CPU shape.
#include "mesh.cl"

// Each work-item owns a slab of planes and adds to it in the order of the slots, so the number of
// slabs changes no bit.
kernel void spread_charges(global const Control* control, global const int4* meshBase,
                           global const real4* meshOffset, global real* meshCharge, int meshA,
                           int meshB, int meshC, int slotCount) {
  if (control->halted) {
    return;
  }
  const int first = get_global_id(0) * meshA / get_global_size(0);
  const int end = (get_global_id(0) + 1) * meshA / get_global_size(0);
  for (int k = row_at(first, 0, meshB, meshC); k < row_at(end, 0, meshB, meshC); k += 8) {
    vstore8((real8)0, 0, meshCharge + k);
  }
  for (int slot = 0; slot < slotCount; slot++) {
    const int4 base = meshBase[slot];
    const int top = base.x + ORDER;
    if ((top <= first || base.x >= end) && top - meshA <= first) {
      continue;
    }
    const real4 offset = meshOffset[slot];
    real weights[2 * ORDER];
    vstore8(spline_weights(offset.x), 0, weights);
    vstore8(spline_weights(offset.y), 1, weights);
    const real8 alongC = offset.w * spline_weights(offset.z);
    real8 shares[ORDER];
    int rows[ORDER];
#pragma unroll
    for (int b = 0; b < ORDER; b++) {
      shares[b] = weights[ORDER + b] * alongC;
      rows[b] = row_at(0, wrapped(base.y + b, meshB), meshB, meshC) + base.z;
    }
    for (int a = 0; a < ORDER; a++) {
      const int own = wrapped(base.x + a, meshA);
      if (own >= first && own < end) {
        global real* plane = meshCharge + row_at(own, 0, meshB, meshC);
#pragma unroll
        for (int b = 0; b < ORDER; b++) {
          vstore8(fma(shares[b], (real8)weights[a], vload8(0, plane + rows[b])), 0, plane + rows[b]);
        }
      }
    }
  }
}

// One work-item transforms eight lines at once, as fft.cl describes.
typedef real8 lane;
typedef real density;
#define LANE_ITEMS 1
#define OWN_LANE 0
#define MEMBER 0
#define TEAM 1
#define SYNC

INLINE lane load_lanes(global const real* from) { return vload8(0, from); }

INLINE void store_lanes(lane value, global real* to) { vstore8(value, 0, to); }

INLINE lane load_strided(global const real* p, int step) {
  return (real8)(p[0], p[step], p[2 * step], p[3 * step], p[4 * step], p[5 * step], p[6 * step],
                 p[7 * step]);
}

INLINE void store_strided(lane value, global real* to, int step) {
  real values[8];
  vstore8(value, 0, values);
#pragma unroll
  for (int k = 0; k < 8; k++) {
    to[k * step] = values[k];
  }
}

INLINE real lane_total(lane value) { return sum_of(value); }

// Returns the charge on eight points from the point c of a row on.
INLINE lane take_charge(global density* meshCharge, int row, int c, int meshC, real chargeScale) {
  const lane own = load_lanes(meshCharge + row + c);
  return c == 0 ? own + load_lanes(meshCharge + row + meshC) : own;
}
