// Sorts the atoms into the clusters of grid.cl. The order is a pure function of the positions:
// atomics only hand out places within a bin, and each bin is then ranked by depth and id.
#include "control.cl"
#include "grid.cl"
#include "packed.cl"

INLINE float4 to_length(long4 fixed) {
  return (float4)((float)fixed.x, (float)fixed.y, (float)fixed.z, 0) * FIXED_UNIT;
}

INLINE float4 fractional(constant Grid* grid, long4 fixed) {
  const float4 r = to_length(fixed);
  return fma(r.x, grid->reciprocal[0], fma(r.y, grid->reciprocal[1], r.z * grid->reciprocal[2]));
}

INLINE int4 image_of(float4 fraction) {
  return (int4)(round_down(fraction.x), round_down(fraction.y), round_down(fraction.z), 0);
}

INLINE int bin_along(float fraction, int bins) { return min((int)(fraction * bins), bins - 1); }

INLINE float depth_of(ulong key) { return as_float((uint)(key >> 32)); }

// Counts the atoms of each bin. A ticket holds an atom's bin, its place there and its depth.
kernel void bin_atoms(constant Grid* grid, global const long4* position, global int* binCount,
                      global int4* ticket, int slotCount) {
  const int slot = get_global_id(0);
  if (slot >= slotCount) {
    return;
  }
  const long4 at = position[slot];
  if (at.w < 0) {
    ticket[slot] = (int4)(-1);
    return;
  }
  float4 fraction = fractional(grid, at);
  fraction -= convert_float4(image_of(fraction));
  const float depth = fabs(fraction.z < 1 ? fraction.z : 0x1.fffffep-1f);
  const int column =
      bin_along(fraction.x, grid->bins.x) * grid->bins.y + bin_along(fraction.y, grid->bins.y);
  const int bin = column * grid->bins.z + bin_along(depth, grid->bins.z);
  ticket[slot] = (int4)(bin, atomic_inc(&binCount[bin]), as_int(depth), (int)at.w);
}

INLINE ulong key_of(int4 ticket) { return (ulong)ticket.z << 32 | (uint)ticket.w; }

kernel void fill_bins(global const int4* ticket, global const int* binStart, global ulong* binned,
                      int slotCount) {
  const int slot = get_global_id(0);
  if (slot >= slotCount) {
    return;
  }
  const int4 own = ticket[slot];
  if (own.x >= 0) {
    binned[binStart[own.x] + own.y] = key_of(own);
  }
}

// Writes each atom's slot and depth at its rank.
kernel void rank_atoms(global const int4* ticket, global const int* binStart,
                       global const ulong* binned, global ulong* ranked, int slotCount) {
  const int slot = get_global_id(0);
  if (slot >= slotCount) {
    return;
  }
  const int4 own = ticket[slot];
  if (own.x < 0) {
    return;
  }
  const ulong key = key_of(own);
  const int end = binStart[own.x + 1];
  int rank = binStart[own.x];
#pragma nounroll
  for (int k = rank; k < end; k++) {
    rank += binned[k] < key ? 1 : 0;
  }
  ranked[rank] = (ulong)own.z << 32 | (uint)slot;
}

// Returns how many of the ranked atoms [first, end) the group that starts at `first` takes.
INLINE int group_size(constant Grid* grid, global const ulong* ranked, int first, int end) {
  const float deepest = depth_of(ranked[first]) + grid->groupDepth;
  int size = min(end - first, GROUP_CLUSTERS * CLUSTER);
  while (depth_of(ranked[first + size - 1]) > deepest) {
    size--;
  }
  return size;
}

// Counts the clusters of each column and, behind those counts, its groups.
kernel void count_clusters(constant Grid* grid, global const int* binStart,
                           global const ulong* ranked, global int* columnCount) {
  const int column = get_global_id(0);
  if (column >= grid->bins.w) {
    return;
  }
  const int end = binStart[(column + 1) * grid->bins.z];
  int clusters = 0;
  int groups = 0;
  for (int first = binStart[column * grid->bins.z]; first < end; groups++) {
    const int size = group_size(grid, ranked, first, end);
    clusters += (size + CLUSTER - 1) / CLUSTER;
    first += size;
  }
  columnCount[column] = clusters;
  columnCount[grid->bins.w + column] = groups;
}

// Tells the host how many clusters and groups there are, and clears the flags for a new list.
kernel void open_list(constant Grid* grid, global const int* columnStart, global Control* control,
                      real slack2) {
  control->clusterCount = columnStart[grid->bins.w];
  control->groupCount = columnStart[2 * grid->bins.w] - columnStart[grid->bins.w];
  control->stale = 0;
  control->halted = 0;
  control->slack2 = slack2;
  for (int k = 0; k < 3; k++) {
    control->needs[k] = 0;
  }
}

// Describes each cluster (first ranked atom, atoms, column a, column b) and each group (first
// cluster, clusters).
kernel void cut_columns(constant Grid* grid, global const int* binStart, global const ulong* ranked,
                        global const int* columnStart, global int4* clusters,
                        global float2* clusterDepth, global int2* groups) {
  const int column = get_global_id(0);
  const int columns = grid->bins.w;
  if (column >= columns) {
    return;
  }
  const int end = binStart[(column + 1) * grid->bins.z];
  int cluster = columnStart[column];
  int group = columnStart[columns + column] - columnStart[columns];
  for (int first = binStart[column * grid->bins.z]; first < end; group++) {
    const int size = group_size(grid, ranked, first, end);
    groups[group] = (int2)(cluster, (size + CLUSTER - 1) / CLUSTER);
    for (const int groupEnd = first + size; first < groupEnd; cluster++) {
      const int atoms = min(CLUSTER, groupEnd - first);
      clusters[cluster] = (int4)(first, atoms, column / grid->bins.y, column % grid->bins.y);
      clusterDepth[cluster] = (float2)(depth_of(ranked[first]), depth_of(ranked[first + atoms - 1]));
      first += atoms;
    }
  }
}

// Moves each atom to its new slot and into the cell. An image's fourth component is the type, a
// drift's the inverse mass, and a velocity's the heat that Langevin dynamics gave the atom.
kernel void place_atoms(constant Grid* grid, global const int4* clusters,
                        global const ulong* ranked, global const long4* oldPosition,
                        global const real4* oldVelocity, global const int4* oldImage,
                        global const real* chargeById, global const real* inverseMass,
                        global long4* position, global real4* velocity, global int4* image,
                        global real4* drift, global coord* packed, global real* charge,
                        global int* type, int slotCount, int packShift) {
  const int slot = get_global_id(0);
  if (slot >= slotCount) {
    return;
  }
  const int4 cluster = clusters[slot / CLUSTER];
  const bool empty = slot % CLUSTER >= cluster.y;
  // An empty slot sits on its cluster's first atom, so that it widens no bounding box.
  const uint from = (uint)ranked[cluster.x + (empty ? 0 : slot % CLUSTER)];
  long4 at = oldPosition[from];
  int4 turns = oldImage[from];
  const int4 outside = image_of(fractional(grid, at));
  if (outside.x | outside.y | outside.z) {
    at -= lattice_vector(grid, outside);
    turns += outside;
  }
  charge[slot] = empty ? 0 : chargeById[at.w];
  drift[slot] = (real4)(0, 0, 0, empty ? 0 : inverseMass[turns.w]);
  at.w = empty ? -1 : at.w;
  turns.w = empty ? -1 : turns.w;
  position[slot] = at;
  velocity[slot] = empty ? (real4)(0) : oldVelocity[from];
  image[slot] = turns;
  type[slot] = turns.w;
  store_packed(packed, slot, pack(at, packShift));
}

// Packs positions that the host has written.
kernel void pack_atoms(global const long4* position, global coord* packed, int slotCount,
                       int packShift) {
  const int slot = get_global_id(0);
  if (slot < slotCount) {
    store_packed(packed, slot, pack(position[slot], packShift));
  }
}

// Tabulates the packed lattice vector of every periodic shift.
kernel void pack_shifts(constant Grid* grid, global coord4* shifts, int packShift) {
  const int index = get_global_id(0);
  if (index >= grid->images.w) {
    return;
  }
  const int4 sides = 2 * grid->images + 1;
  const int4 image =
      (int4)(index / sides.z / sides.y, index / sides.z % sides.y, index % sides.z, 0) -
      grid->images;
  shifts[index] = pack(lattice_vector(grid, image), packShift);
}
