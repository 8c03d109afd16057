// Charge spreading and lines of the transform for the GPU shape.
//
// Charges add up in fixed point, where the order of the atomics changes no bit. Double precision
// keeps what the first word rounds away in a second one.
#include "mesh.cl"

#define WORDS (1 + DOUBLE_PRECISION)
#define FINE_SCALE (1 << 20)

// Eight work-items serve an atom, one for each point along c, so their atomics coalesce.
kernel void spread_charges(global const Control* control, global const int4* meshBase,
                           global const real4* meshOffset, global int* meshCharge, int meshA,
                           int meshB, int meshC, int slotCount, real chargeScale) {
  const int slot = get_global_id(0) / ORDER;
  if (control->halted || slot >= slotCount || meshOffset[slot].w == 0) {
    return;
  }
  const int c = get_global_id(0) % ORDER;
  const int4 base = meshBase[slot];
  const real4 offset = meshOffset[slot];
  real weights[2 * ORDER];
  vstore8(spline_weights(offset.x), 0, weights);
  vstore8(spline_weights(offset.y), 1, weights);
  const real8 alongC = spline_weights(offset.z);
  const real4 four = c & 4 ? alongC.hi : alongC.lo;
  const real2 two = c & 2 ? four.hi : four.lo;
  const real own = offset.w * chargeScale * (c & 1 ? two.y : two.x);
#pragma unroll
  for (int a = 0; a < ORDER; a++) {
#pragma unroll
    for (int b = 0; b < ORDER; b++) {
      const int row = row_at(wrapped(base.x + a, meshA), wrapped(base.y + b, meshB), meshB, meshC);
      global int* point = meshCharge + (size_t)WORDS * (row + wrapped(base.z + c, meshC));
      const real share = own * weights[a] * weights[ORDER + b];
      const real whole = rint(share);
      if (whole != 0) {
        atomic_add(point, (int)whole);
      }
#if DOUBLE_PRECISION
      atomic_add(point + 1, (int)rint((share - whole) * FINE_SCALE));
#endif
    }
  }
}

// A work-group transforms eight lines, as fft.cl describes: an eighth of its items for each.
typedef real lane;
typedef int density;
#define LANE_ITEMS 8
#define OWN_LANE ((int)get_local_id(0) % 8)
#define MEMBER ((int)get_local_id(0) / 8)
#define TEAM ((int)get_local_size(0) / 8)
#define SYNC barrier(CLK_GLOBAL_MEM_FENCE)

INLINE lane load_lanes(global const real* from) { return from[OWN_LANE]; }

INLINE void store_lanes(lane value, global real* to) { to[OWN_LANE] = value; }

INLINE lane load_strided(global const real* from, int step) { return from[OWN_LANE * step]; }

INLINE void store_strided(lane value, global real* to, int step) { to[OWN_LANE * step] = value; }

INLINE real lane_total(lane value) { return value; }

// Returns the charge on a point and clears it. One that nears an overflow spoils every result.
INLINE lane take_charge(global density* meshCharge, int row, int c, int meshC, real chargeScale) {
  global int* point = meshCharge + (size_t)WORDS * (row + c + OWN_LANE);
  real sum = point[0] > 1 << 30 || point[0] < -(1 << 30) ? (real)NAN : (real)point[0];
  point[0] = 0;
#if DOUBLE_PRECISION
  sum += (real)point[1] / FINE_SCALE;
  point[1] = 0;
#endif
  return sum / chargeScale;
}
