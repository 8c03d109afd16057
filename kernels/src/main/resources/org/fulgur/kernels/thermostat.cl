// The kinetic tensor, and stochastic velocity rescaling as MdPlan.java defines it.
#include "control.cl"
#include "random.cl"
#include "reduce.cl"

// A block of KINETIC_WIDTH work-items reads KINETIC_DEPTH runs of consecutive slots.
#define KINETIC_WIDTH 32
#define KINETIC_DEPTH 16

// Writes rows of m v (x) v (xx, yy, zz, xy, xz, yz) and the Langevin heat; or, if `momentum` is
// set, of m v, m and m v.v.
kernel void kinetic_rows(global const real4* velocity, global const real4* drift,
                         global real8* rows, int slotCount, int rowCount, int momentum) {
  const int row = get_global_id(0);
  if (row >= rowCount) {
    return;
  }
  int slot = row / KINETIC_WIDTH * KINETIC_WIDTH * KINETIC_DEPTH + row % KINETIC_WIDTH;
  real8 sum = 0;
  for (int k = 0; k < KINETIC_DEPTH && slot < slotCount; k++, slot += KINETIC_WIDTH) {
    const real inverseMass = drift[slot].w;
    const real4 v = velocity[slot];
    const real mass = inverseMass > 0 ? 1 / inverseMass : 0;
    const real4 p = v * mass;
    if (momentum) {
      sum += (real8)(p.xyz, mass, mass * squared_length(v), 0, 0, 0);
    } else {
      sum += (real8)(p.xyz * v.xyz, p.xxy * v.yzz, v.w, 0);
    }
  }
  rows[row] = sum;
}

// Returns 3 log(1 + y) - ((1 + y)^3 - 1) + 4.5 y^2, whose terms cancel for the small y of large
// systems.
INLINE real gamma_exponent(real y) {
  if (fabs(y) > 0.1f) {
    return 3 * log1p(y) - y * (3 + y * (y - 1.5f));
  }
  real series = 0;
  for (int k = 18; k >= 4; k--) {
    series = fma(series, -y, (real)1 / k);
  }
  return -3 * y * y * y * y * series;
}

// Returns a gamma variate minus its mean, by Marsaglia and Tsang's method.
INLINE real gamma_excess(real shape, ulong seed, uint stream, ulong step) {
  const real third = REAL(0.3333333333333333);
  const real d = shape - third;
  for (uint attempt = 1;; attempt++) {
    const uint4 block = philox(seed, stream, step, attempt);
    const real y = normals(block).x / sqrt(9 * d);
    if (y > -1 && log(uniforms(block).z) < d * gamma_exponent(y)) {
      return d * y * (3 + y * (3 + y)) - third;
    }
  }
}

// Draws the change of the kinetic energy. `friction` is 1 - c.
kernel void draw_rescaling(global Control* control, global const real* kineticSums, real friction,
                           real thermalEnergy, real freedom, ulong seed, uint stream, ulong step) {
  if (control->halted) {
    return;
  }
  real kinetic = 0;
  for (int k = 0; k < 3; k++) {
    kinetic += 0.5f * (kineticSums[k] + kineticSums[ROW + k]);
  }
  if (!(kinetic > 0)) {
    control->rescale = 0;
    return;
  }
  const real share = 0.5f * friction * thermalEnergy;
  const real r = normals(philox(seed, stream, step, 0)).x;
  const real squares = r * r + (freedom - 1) + 2 * gamma_excess(0.5f * (freedom - 1), seed, stream, step);
  const real change =
      share * squares - friction * kinetic + 2 * r * sqrt((1 - friction) * kinetic * share);
  const real relative = fmax(change / kinetic, -1);
  control->rescale = relative / (1 + sqrt(1 + relative));
  const real2 heat = add_compensated((real2)(control->heat[0], control->heat[1]), change);
  control->heat[0] = heat.x;
  control->heat[1] = heat.y;
}
