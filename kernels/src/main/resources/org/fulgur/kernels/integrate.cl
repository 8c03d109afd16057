// Velocity Verlet and BAOAB, as MdPlan.java defines them. The closing kick of one step is fused with
// the next step wherever nobody looks in between; it rounds the same either way.
#include "move.cl"
#include "random.cl"

// Applies half a step's kick. The fourth component of the velocity stays as it is.
INLINE real4 kicked(real4 velocity, real4 force, real inverseMass, real timestep) {
  return fma((real4)(force.xyz, 0), 0.5f * timestep * inverseMass, velocity);
}

// Returns whether this work-item has an atom to move, and notes that the step's move was made.
INLINE bool takes_step(global Control* control, global const real4* drift, int slotCount, int tick) {
  const int slot = get_global_id(0);
  if (control->halted || slot >= slotCount) {
    return false;
  }
  if (slot == 0) {
    control->moved = tick;
  }
  return drift[slot].w > 0;
}

kernel void verlet_step(global Control* control, global const real4* force, global real4* velocity,
                        global long4* position, global real4* drift, global coord* packed,
                        int slotCount, int packShift, real timestep, real maxMove2, int tick,
                        int kickOwed, int rescaled) {
  if (!takes_step(control, drift, slotCount, tick)) {
    return;
  }
  const int slot = get_global_id(0);
  const real4 f = force[slot];
  const real inverseMass = drift[slot].w;
  real4 v = velocity[slot];
  if (kickOwed) {
    v = kicked(v, f, inverseMass, timestep);
  }
  if (rescaled) {
    v = fma((real4)(v.xyz, 0), control->rescale, v);
  }
  v = kicked(v, f, inverseMass, timestep);
  velocity[slot] = v;
  move_atom(control, position, drift, packed, slot, v * timestep, maxMove2, packShift);
}

// `friction` is 1 - c, and `noise2` is (1 - c^2) kT.
kernel void langevin_step(global Control* control, global const real4* force,
                          global real4* velocity, global long4* position, global real4* drift,
                          global coord* packed, int slotCount, int packShift, real timestep,
                          real maxMove2, int tick, int kickOwed, real friction, real noise2,
                          ulong seed, uint stream, ulong step) {
  if (!takes_step(control, drift, slotCount, tick)) {
    return;
  }
  const int slot = get_global_id(0);
  const real4 f = force[slot];
  const real inverseMass = drift[slot].w;
  real4 before = velocity[slot];
  if (kickOwed) {
    before = kicked(before, f, inverseMass, timestep);
  }
  before = kicked(before, f, inverseMass, timestep);
  const real4 noise = normals(philox(seed, stream, step, (uint)position[slot].w));
  const real4 change = fma(noise, sqrt(noise2 * inverseMass), -friction * before);
  const real4 mean = fma(change, 0.5f, before);
  const real heat = fma(change.x, mean.x, fma(change.y, mean.y, change.z * mean.z)) / inverseMass;
  velocity[slot] = before + (real4)(change.xyz, heat);
  move_atom(control, position, drift, packed, slot, mean * timestep, maxMove2, packShift);
}

kernel void closing_kick(global const Control* control, global const real4* force,
                         global const real4* drift, global real4* velocity, int slotCount,
                         real timestep) {
  const int slot = get_global_id(0);
  if (!control->halted && slot < slotCount) {
    velocity[slot] = kicked(velocity[slot], force[slot], drift[slot].w, timestep);
  }
}

kernel void boost_atoms(global const real4* drift, global real4* velocity, int slotCount,
                        real boostX, real boostY, real boostZ) {
  const int slot = get_global_id(0);
  if (slot < slotCount && drift[slot].w > 0) {
    velocity[slot] += (real4)(boostX, boostY, boostZ, 0);
  }
}
