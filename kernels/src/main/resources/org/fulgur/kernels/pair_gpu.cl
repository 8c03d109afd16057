// The pair kernel of the GPU shape. A work-group serves one cluster. It reads the cluster's list
// in tiles, one entry per work-item, into local memory; each work-item then takes one of the eight
// atoms through its share of the tile. Every pair is met from both sides, so forces are gathered
// and no atomics are needed. All loop bounds are the same across the work-group.
//
// Set by the host: TILE, the size of a work-group, a multiple of eight.
#include "control.cl"
#include "packed.cl"
#include "fetch_gpu.cl"

#define SHARES (TILE / CLUSTER)

// One atom, and what one work-item gathers for it.
typedef struct {
  real4 at;     // position and charge
  real4 force;
  real8 row;    // virial, short-range energy and Coulomb energy
} Atom;

INLINE void gather_force(Atom* atom, real4 d, real g, int level) {
  atom->force.xyz = fma(d.xyz, g, atom->force.xyz);
  if (level != FORCES) {
    atom->row.s012 = fma(d.xyz, g * d.xyz, atom->row.s012);
    atom->row.s345 = fma(d.xxy, g * d.yzz, atom->row.s345);
  }
}

// Returns an atom's position after adding an offset, and its charge.
INLINE real4 load_atom(global const coord* packed, global const real* charge, uint slot,
                       coord4 offset, real packScale) {
  const real4 at = convert_real4(as_word4(load_packed(packed, slot) + offset)) * packScale;
  return (real4)(at.xyz, charge[slot]);
}

#define PAIR_PARAMETERS \
  constant Model* model, global Control* control, global const TableEntry* table, \
  global const real* tableEnergy, global const coord* packed, global const real* charge, \
  global const int* type, global const coord4* shifts, global const uint* entries, \
  global const int2* entryCount, global real4* force, global real* pairRows, real packScale, \
  int indexBits, uint noShift, int firstCluster, int entryCapacity
#define PAIR_ARGUMENTS \
  model, control, table, tableEnergy, packed, charge, type, shifts, entries, entryCount, force, \
  pairRows, packScale, indexBits, noShift, firstCluster, entryCapacity

INLINE void sum_pairs(PAIR_PARAMETERS, local real4* tile, local int2* tags, int level) {
  const int item = get_local_id(0);
  const int cluster = firstCluster + get_group_id(0);
  const uint slot = cluster * CLUSTER + item % CLUSTER;
  const uint indexMask = (1u << indexBits) - 1;
  const bool halted = halt_if_stale(control);
  const int2 counts = halted ? (int2)(0) : entryCount[cluster];
  global const uint* list = entries + get_group_id(0) * (size_t)entryCapacity;
  const coord4 origin = load_packed(packed, cluster * CLUSTER);
  const int ownType = type[slot];
  const int ownRow = max(ownType, 0) * model->typeCount * model->rowLength;
  const int ownEntry = noShift << indexBits | slot;
  Atom atom = {load_atom(packed, charge, slot, -origin, packScale), 0, 0};
  atom.at.x = ownType < 0 ? -AWAY : atom.at.x;

  word marks = 0;
  for (int first = 0; first < counts.x; first += TILE) {
    const uint entry = list[min(first + item, counts.x - 1)];
    real4 other = load_atom(packed, charge, entry & indexMask, shifts[entry >> indexBits] - origin, packScale);
    other.x = first + item < counts.x ? other.x : AWAY;
    tile[item] = other;
    tags[item] = (int2)(entry, type[entry & indexMask] * model->rowLength);
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int k = 0; k < min(TILE, counts.x - first); k += SHARES) {
      const real4 at = tile[k + item / CLUSTER];
      const int2 tag = tags[k + item / CLUSTER];
      const real4 d = atom.at - at;
      const real s = tag.x == ownEntry ? AWAY : squared_distance(d.x, d.y, d.z, 0);
      const Place place = locate(model, s);
      const NearPair pair = near_pair(model, table, tableEnergy, place, ownRow, place.index + tag.y,
                                      place.index, atom.at.w * at.w, level);
      marks |= pair.marks;
      if (level == ENERGY) {
        atom.row.s67 += (real2)(pair.shortRange, pair.coulomb);
      }
      gather_force(&atom, d, pair.g, level);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
  }

  for (int first = 0; first < counts.y; first += TILE) {
    const uint entry = list[entryCapacity - 1 - min(first + item, counts.y - 1)];
    real4 other = load_atom(packed, charge, entry & indexMask, shifts[entry >> indexBits] - origin, packScale);
    other.x = first + item < counts.y ? other.x : AWAY;
    tile[item] = other;
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int k = 0; k < min(TILE, counts.y - first); k += SHARES) {
      const real4 at = tile[k + item / CLUSTER];
      const real4 d = atom.at - at;
      const real t = squared_distance(d.x, d.y, d.z, -model->farCentre);
      real value;
      far_polynomial(model, model->far, max(FAR_TERMS, 1), &t, &value);
      gather_force(&atom, d, atom.at.w * at.w * value, level);
      if (level == ENERGY) {
        far_polynomial(model, model->farEnergy, FAR_TERMS + 1, &t, &value);
        atom.row.s7 = fma(atom.at.w * at.w, value, atom.row.s7);
      }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
  }

  if (marks & 1) {
    atomic_or(&control->enteredCore, 1);
  }
  tile[item] = (real4)(atom.force.xyz, 0.5f * (atom.row.s6 + atom.row.s7));
  barrier(CLK_LOCAL_MEM_FENCE);
  if (item < CLUSTER && !halted) {
    real4 sum = 0;
    for (int k = item; k < TILE; k += CLUSTER) {
      sum += tile[k];
    }
    force[slot] = sum;
  }
  if (level != FORCES) {
    barrier(CLK_LOCAL_MEM_FENCE);
    tile[2 * item] = atom.row.lo;
    tile[2 * item + 1] = atom.row.hi;
    barrier(CLK_LOCAL_MEM_FENCE);
    if (item < 8 && !halted) {
      real sum = 0;
      for (int k = item; k < 8 * TILE; k += 8) {
        sum += ((local const real*)tile)[k];
      }
      pairRows[(size_t)cluster * 8 + item] = 0.5f * (item < 6 ? model->length * sum : sum);
    }
  }
}

// A row of pairRows holds a cluster's share of the virial, short-range energy and Coulomb energy.
kernel __attribute__((reqd_work_group_size(TILE, 1, 1))) void pair_forces(PAIR_PARAMETERS) {
  local real4 tile[TILE];
  local int2 tags[TILE];
  sum_pairs(PAIR_ARGUMENTS, tile, tags, FORCES);
}

kernel __attribute__((reqd_work_group_size(TILE, 1, 1))) void pair_virial(PAIR_PARAMETERS) {
  local real4 tile[2 * TILE];
  local int2 tags[TILE];
  sum_pairs(PAIR_ARGUMENTS, tile, tags, VIRIAL);
}

kernel __attribute__((reqd_work_group_size(TILE, 1, 1))) void pair_energy(PAIR_PARAMETERS) {
  local real4 tile[2 * TILE];
  local int2 tags[TILE];
  sum_pairs(PAIR_ARGUMENTS, tile, tags, ENERGY);
}
