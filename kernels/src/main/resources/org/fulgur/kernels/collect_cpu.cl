// Adds up the windows of the CPU shape in a fixed order.
#include "chunks_cpu.cl"

// A force's fourth component is the atom's energy, where the pair kernel computed it.
kernel void collect_forces(global const Control* control, global const int2* windows,
                           global const real8* windowForce, global real8* force, int clusterCount,
                           int chunkCount, int windowCapacity) {
  const int cluster = get_global_id(0);
  if (control->halted || cluster >= clusterCount) {
    return;
  }
  real8 x = 0;
  real8 y = 0;
  real8 z = 0;
  real8 e = 0;
  for (int chunk = 0; chunk < chunkCount; chunk++) {
    const int place = window_place(cluster, windows[chunk].x, clusterCount);
    if (place < windows[chunk].y) {
      global const real8* from = windowForce + ((size_t)chunk * windowCapacity + place) * 4;
      x += from[0];
      y += from[1];
      z += from[2];
      e += from[3];
    }
  }
  global real8* to = force + (size_t)cluster * 4;
  to[0] = (real8)(x.s0, y.s0, z.s0, e.s0, x.s1, y.s1, z.s1, e.s1);
  to[1] = (real8)(x.s2, y.s2, z.s2, e.s2, x.s3, y.s3, z.s3, e.s3);
  to[2] = (real8)(x.s4, y.s4, z.s4, e.s4, x.s5, y.s5, z.s5, e.s5);
  to[3] = (real8)(x.s6, y.s6, z.s6, e.s6, x.s7, y.s7, z.s7, e.s7);
}
