// The pair kernel of the CPU shape. A group copies its partners into a scratch area that stays in
// the first-level cache, shifted and relative to the group. Each of its atoms then meets eight
// neighbours at a time, and the forces on the partners go back to the chunk's window at the end.
#include "chunks_cpu.cl"
#include "fetch_cpu.cl"

typedef struct {
  real8 x, y, z, charge;
  real8 fx, fy, fz;
  word8 row;
} Partner;

// One atom, and what it gathers from its neighbours.
typedef struct {
  real x, y, z, charge;
  int row;
  real8 fx, fy, fz;
  real8 shortRange, coulomb;
} Atom;

// A near partner whose table entries are known and not yet fetched.
typedef struct {
  word8 entry;
  word8 column;
  real8 t;
  real8 octave;
} Located;

INLINE void exchange_force(Atom* atom, global Partner* partner, real8 g) {
  const real8 dx = atom->x - partner->x;
  const real8 dy = atom->y - partner->y;
  const real8 dz = atom->z - partner->z;
  atom->fx = fma(g, dx, atom->fx);
  atom->fy = fma(g, dy, atom->fy);
  atom->fz = fma(g, dz, atom->fz);
  partner->fx = fma(-g, dx, partner->fx);
  partner->fy = fma(-g, dy, partner->fy);
  partner->fz = fma(-g, dz, partner->fz);
}

INLINE real8 distance_to(const Atom* atom, global const Partner* partner, real offset) {
  return squared_distance(atom->x - partner->x, atom->y - partner->y, atom->z - partner->z, offset);
}

// Returns the marks of near_pair. Two short loops keep more pairs in flight than one long one.
INLINE word8 meet_near(constant Model* model, global const TableEntry* table,
                       global const real* tableEnergy, Atom* atom, global Partner* scratch,
                       global real8* energies, global Located* located, global const ushort* list,
                       int count, int level) {
  for (int e = 0; e < count; e++) {
    global const Partner* partner = scratch + list[e];
    const Place place = locate(model, distance_to(atom, partner, 0));
    located[e].entry = (place.index + partner->row) * (word)sizeof(TableEntry);
    located[e].t = place.t;
    if (ATOM_CHARGES || level == ENERGY) {
      located[e].column = place.index * (word)sizeof(TableEntry);
      located[e].octave = place.octave;
    }
  }
  word8 marks = 0;
  for (int e = 0; e < count; e++) {
    global Partner* partner = scratch + list[e];
    const Place place = {0, located[e].t, level == ENERGY ? located[e].octave : (real8)(0)};
    const NearPair pair =
        near_pair(model, table, tableEnergy, place, atom->row, (Lookup)&located[e].entry,
                  (Lookup)&located[e].column, atom->charge * partner->charge, level);
    marks |= pair.marks;
    if (level == ENERGY) {
      atom->shortRange += pair.shortRange;
      atom->coulomb += pair.coulomb;
      energies[list[e]] += pair.shortRange + pair.coulomb;
    }
    exchange_force(atom, partner, pair.g);
  }
  return marks;
}

INLINE void meet_far(constant Model* model, Atom* atom, global Partner* scratch,
                     global real8* energies, global const ushort* list, int count, int level) {
  for (int e = 0; e < count; e += FAR_BATCH) {
    global Partner* partner[FAR_BATCH];
    real8 t[FAR_BATCH];
    real8 value[FAR_BATCH];
#pragma unroll
    for (int b = 0; b < FAR_BATCH; b++) {
      partner[b] = scratch + list[e + b];
      t[b] = distance_to(atom, partner[b], -model->farCentre);
    }
    far_polynomial(model, model->far, FAR_TERMS, t, value);
#pragma unroll
    for (int b = 0; b < FAR_BATCH; b++) {
      exchange_force(atom, partner[b], atom->charge * partner[b]->charge * value[b]);
    }
    if (level == ENERGY) {
      far_polynomial(model, model->farEnergy, FAR_TERMS + 1, t, value);
#pragma unroll
      for (int b = 0; b < FAR_BATCH; b++) {
        const real8 energy = atom->charge * partner[b]->charge * value[b];
        atom->coulomb += energy;
        energies[list[e + b]] += energy;
      }
    }
  }
}

// Lifts an atom out of the scratch area, so that it meets neither itself nor, a second time, the
// group's later atoms.
INLINE Atom lift_atom(constant Model* model, global Partner* home, int lane, word8 isLane) {
  Atom atom = {((global real*)&home->x)[lane],
               ((global real*)&home->y)[lane],
               ((global real*)&home->z)[lane],
               ((global real*)&home->charge)[lane],
               (int)((global word*)&home->row)[lane] * model->typeCount,
               0, 0, 0, 0, 0};
  home->x = isLane ? (real8)(AWAY) : home->x;
  return atom;
}

#define PAIR_PARAMETERS \
  constant Model* model, global Control* control, global const TableEntry* table, \
  global const real* tableEnergy, global const int2* groups, global const int4* clusters, \
  global const coord* packed, global const real8* charge, global const int8* type, \
  global const coord4* shifts, global const uint* partners, global const int* partnerCount, \
  global const ushort* entries, global const ushort2* entryCount, global const int2* windows, \
  global real8* pairScratch, global real8* windowForce, global real8* pairRows, real packScale, \
  int indexBits, int groupCount, int clusterCount, int chunkCount, int partnerCapacity, \
  int entryCapacity, int windowCapacity
#define PAIR_ARGUMENTS \
  model, control, table, tableEnergy, groups, clusters, packed, charge, type, shifts, partners, \
  partnerCount, entries, entryCount, windows, pairScratch, windowForce, pairRows, packScale, \
  indexBits, groupCount, clusterCount, chunkCount, partnerCapacity, entryCapacity, windowCapacity

// Copies a group's partners to the scratch area, followed by an empty one that pads the lists.
INLINE void stage_partners(PAIR_PARAMETERS, int g, global Partner* scratch) {
  const coord4 origin = group_origin(packed, groups[g]);
  const int count = partnerCount[g];
  const word rowLength = model->rowLength;
  for (int p = 0; p < count; p++) {
    const uint partner = partners[(size_t)g * partnerCapacity + p];
    const uint cluster = partner & ((1u << indexBits) - 1);
    const coord4 offset = shifts[partner >> indexBits] - origin;
    const word8 types = JOIN(convert_, JOIN(WORD_TYPE, 8))(type[cluster]);
    const real8 x = cluster_component(packed, cluster, 0, offset.x) * packScale;
    const Partner staged = {types < 0 ? (real8)(AWAY) : x,
                            cluster_component(packed, cluster, 1, offset.y) * packScale,
                            cluster_component(packed, cluster, 2, offset.z) * packScale,
                            charge[cluster],
                            0, 0, 0,
                            (types < 0 ? (word8)(0) : types) * rowLength};
    scratch[p] = staged;
  }
  const Partner empty = {AWAY, 0, 0, 0, 0, 0, 0, 0};
  scratch[count] = empty;
}

// Adds the partners' forces to the window, and returns the group's virial if `level` asks for it.
INLINE real8 unstage_partners(PAIR_PARAMETERS, int g, global const Partner* scratch,
                              global const real8* energies, global real8* window, int windowStart,
                              int level) {
  const int count = partnerCount[g];
  real8 virial[6] = {0, 0, 0, 0, 0, 0};
  for (int p = 0; p < count; p++) {
    const uint cluster = partners[(size_t)g * partnerCapacity + p] & ((1u << indexBits) - 1);
    const Partner partner = scratch[p];
    global real8* to = window + (size_t)window_place(cluster, windowStart, clusterCount) * 4;
    to[0] += partner.fx;
    to[1] += partner.fy;
    to[2] += partner.fz;
    if (level == ENERGY) {
      to[3] += 0.5f * energies[p];
    }
    if (level != FORCES) {
      real8 x = partner.x;
      if (p < groups[g].y) {
        x = cluster_component(packed, cluster, 0, -group_origin(packed, groups[g]).x) * packScale;
      }
      virial[0] = fma(x, partner.fx, virial[0]);
      virial[1] = fma(partner.y, partner.fy, virial[1]);
      virial[2] = fma(partner.z, partner.fz, virial[2]);
      virial[3] = fma(x, partner.fy, virial[3]);
      virial[4] = fma(x, partner.fz, virial[4]);
      virial[5] = fma(partner.y, partner.fz, virial[5]);
    }
  }
  return model->length * (real8)(lane_sum(virial[0]), lane_sum(virial[1]), lane_sum(virial[2]),
                                 lane_sum(virial[3]), lane_sum(virial[4]), lane_sum(virial[5]), 0, 0);
}

INLINE void sum_pairs(PAIR_PARAMETERS, int level) {
  if (halt_if_stale(control)) {
    return;
  }
  // A work-item's scratch is a Partner, a vector of energies and a Located for each partner.
  global Partner* scratch = (global Partner*)(pairScratch + get_global_id(0) * 13 * partnerCapacity);
  global real8* energies = (global real8*)(scratch + partnerCapacity);
  global Located* located = (global Located*)(energies + partnerCapacity);
  word8 marks = 0;
  for (int chunk; (chunk = take_chunk(control, chunkCount)) >= 0;) {
    global real8* window = windowForce + (size_t)chunk * windowCapacity * 4;
    for (int k = windows[chunk].y * 4 - 1; k >= 0; k--) {
      window[k] = 0;
    }
    const int endGroup = first_group(chunk + 1, chunkCount, groupCount);
    for (int g = first_group(chunk, chunkCount, groupCount); g < endGroup; g++) {
      stage_partners(PAIR_ARGUMENTS, g, scratch);
      for (int p = 0; level == ENERGY && p <= partnerCount[g]; p++) {
        energies[p] = 0;
      }
      const int2 group = groups[g];
      const int atoms = (group.y - 1) * CLUSTER + clusters[group.x + group.y - 1].y;
      global const ushort* list = entries + (size_t)g * entryCapacity;
      real8 shortRange = 0;
      real8 coulomb = 0;
      for (uint a = 0; a < atoms; a++) {
        global Partner* home = scratch + a / CLUSTER;
        const word8 isLane = (word8)(0, 1, 2, 3, 4, 5, 6, 7) == (word)(a % CLUSTER);
        const ushort2 counts = entryCount[(size_t)group.x * CLUSTER + a];
        Atom atom = lift_atom(model, home, a % CLUSTER, isLane);
        marks |= meet_near(model, table, tableEnergy, &atom, scratch, energies, located, list,
                           counts.x, level);
        if (FAR_TERMS > 0) {
          meet_far(model, &atom, scratch, energies, list + counts.x, counts.y, level);
        }
        list += counts.x + counts.y;
        home->fx += isLane ? (real8)(lane_sum(atom.fx)) : (real8)(0);
        home->fy += isLane ? (real8)(lane_sum(atom.fy)) : (real8)(0);
        home->fz += isLane ? (real8)(lane_sum(atom.fz)) : (real8)(0);
        if (level == ENERGY) {
          energies[a / CLUSTER] += isLane ? (real8)(lane_sum(atom.shortRange + atom.coulomb)) : (real8)(0);
          shortRange += atom.shortRange;
          coulomb += atom.coulomb;
        }
      }
      const real8 virial =
          unstage_partners(PAIR_ARGUMENTS, g, scratch, energies, window, windows[chunk].x, level);
      if (level != FORCES) {
        pairRows[g] = (real8)(virial.s0123, virial.s45, lane_sum(shortRange), lane_sum(coulomb));
      }
    }
  }
  if (any((marks & 1) != 0)) {
    atomic_or(&control->enteredCore, 1);
  }
}

// A row of pairRows holds a group's virial, short-range energy and Coulomb energy.
kernel void pair_forces(PAIR_PARAMETERS) { sum_pairs(PAIR_ARGUMENTS, FORCES); }
kernel void pair_virial(PAIR_PARAMETERS) { sum_pairs(PAIR_ARGUMENTS, VIRIAL); }
kernel void pair_energy(PAIR_PARAMETERS) { sum_pairs(PAIR_ARGUMENTS, ENERGY); }
