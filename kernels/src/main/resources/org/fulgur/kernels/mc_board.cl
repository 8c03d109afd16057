// The checkerboard of Monte Carlo, as Board.java defines it, and the sort of the atoms onto it.
//
// An atom's position is three fractional coordinates in fixed point, so its square and its trial
// moves are exact integers. The atoms of a square fill slots from the start of a page on, in
// clusters of eight, and there hold a Cartesian copy relative to the square's centre.
#include "types.cl"

#define FRACTION_BITS 40
#define FRACTION_MASK ((1L << FRACTION_BITS) - 1)
#define PAGE (CLUSTER * CLUSTER)

// A coordinate beyond every cutoff in any cell.
#define GONE 1e9f

// Mirrored by OpenClWalker.java.
typedef struct {
  long4 offset;
  real4 edge[3];  // of one square
  real4 reach;    // the longest cutoff in squares along each axis, and the surface term's factor
  real4 fit[2];   // of each pair model: 1 / Model.length^2, the table's radius, the cutoff, and
                  // 1 if charges differ within a species
  int4 squares;   // along each axis, and in all
  int4 active;    // the same for one colour
  int4 columns;   // of a square along a and b, and in all
  int4 unused;
} Board;

typedef struct {
  real x[CLUSTER], y[CLUSTER], z[CLUSTER], charge[CLUSTER];
  word type[CLUSTER];
} Cluster;

// The atoms of one square.
typedef struct {
  int start;  // in the sorted order
  int count;
  int page;
} Members;

INLINE long4 wide(int4 v) { return (long4)(v.x, v.y, v.z, 0); }

// Returns the square above FRACTION_BITS, and the place within it below.
INLINE long4 on_board(constant Board* board, long4 fraction) {
  return ((fraction + board->offset) & FRACTION_MASK) * wide(board->squares);
}

INLINE real4 from_fixed(long4 v) { return (real4)((real)v.x, (real)v.y, (real)v.z, 0) * FIXED_UNIT; }

INLINE real4 from_centre(long4 inside) { return from_fixed(inside - (1L << (FRACTION_BITS - 1))); }

INLINE real4 cartesian(constant Board* board, real4 v) {
  return fma(v.x, board->edge[0], fma(v.y, board->edge[1], v.z * board->edge[2]));
}

INLINE int square_index(constant Board* board, int4 square) {
  return (square.x * board->squares.y + square.y) * board->squares.z + square.z;
}

INLINE Members members_of(constant Board* board, global const int* binStart, int square) {
  const int start = binStart[square * board->columns.z];
  const Members members = {start, binStart[(square + 1) * board->columns.z] - start,
                           (int)((uint)start / PAGE) + square};
  return members;
}

// Writes an atom's Cartesian copy, and returns it.
INLINE real4 store_atom(constant Board* board, global Cluster* clustered, uint slot, long4 fraction) {
  const real4 at = cartesian(board, from_centre(on_board(board, fraction) & FRACTION_MASK));
  clustered[slot / CLUSTER].x[slot % CLUSTER] = at.x;
  clustered[slot / CLUSTER].y[slot % CLUSTER] = at.y;
  clustered[slot / CLUSTER].z[slot % CLUSTER] = at.z;
  return at;
}

// Counts the atoms of each column, and clears the sweep's tallies. A ticket holds an atom's bin,
// its place there, its depth and its square.
kernel void mc_bin(constant Board* board, global const long4* fraction, global int* binCount,
                   global int4* ticket, global real* tallies, int atomCount, int tallyCount) {
  const int id = get_global_id(0);
  if (id >= atomCount) {
    return;
  }
  for (int k = id; k < tallyCount; k += atomCount) {
    tallies[k] = 0;
  }
  const long4 place = on_board(board, fraction[id]);
  const long4 inside = place & FRACTION_MASK;
  const int square = square_index(board, convert_int4(place >> FRACTION_BITS));
  const int a = (int)(inside.x * board->columns.x >> FRACTION_BITS);
  const int b = (int)(inside.y * board->columns.y >> FRACTION_BITS);
  const int column = a * board->columns.y + (a & 1 ? board->columns.y - 1 - b : b);
  const int depth = (int)((column & 1 ? FRACTION_MASK - inside.z : inside.z) >> 9);
  const int bin = square * board->columns.z + column;
  ticket[id] = (int4)(bin, atomic_inc(&binCount[bin]), depth, square);
}

INLINE ulong sort_key(int4 ticket, int id) { return (ulong)ticket.z << 32 | (uint)id; }

kernel void mc_fill(global const int4* ticket, global const int* binStart, global ulong* binned,
                    int atomCount) {
  const int id = get_global_id(0);
  if (id < atomCount) {
    binned[binStart[ticket[id].x] + ticket[id].y] = sort_key(ticket[id], id);
  }
}

// Ranks each atom within its column and puts it into its slot.
kernel void mc_place(constant Board* board, global const long4* fraction, global const int4* ticket,
                     global const int* binStart, global const ulong* binned,
                     global const real* chargeById, global const int* typeById,
                     global Cluster* clustered, global int* slotAtom, int atomCount) {
  const int id = get_global_id(0);
  if (id >= atomCount) {
    return;
  }
  const int4 own = ticket[id];
  const int end = binStart[own.x + 1];
  int rank = binStart[own.x];
#pragma nounroll
  for (int k = rank; k < end; k++) {
    rank += binned[k] < sort_key(own, id) ? 1 : 0;
  }
  const Members members = members_of(board, binStart, own.w);
  const uint slot = members.page * PAGE + rank - members.start;
  slotAtom[slot] = id;
  store_atom(board, clustered, slot, fraction[id]);
  clustered[slot / CLUSTER].charge[slot % CLUSTER] = chargeById[id];
  clustered[slot / CLUSTER].type[slot % CLUSTER] = typeById[id];
}
