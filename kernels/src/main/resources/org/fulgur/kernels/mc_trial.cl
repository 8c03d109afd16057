// What both shapes know of a trial move. Each of them defines pair_change, the part of the change
// in pair energy that one work-item sums, and how the work-items of a group act as a team.
#include "mc_board.cl"
#include "pair_math.cl"

typedef struct {
  real4 from;  // relative to the centre of the home square
  real4 to;
  int4 home;
  int4 low;    // the range of squares in reach, relative to home
  int4 high;
  real charge;
  int type;
  uint slot;
} Trial;

// One pair model.
typedef struct {
  constant Model* model;
  global const TableEntry* table;
  global const real* energy;  // the whole pair energy at the start of each entry of the table
  real4 fit;                  // see Board
} Pairs;

// Where the atoms are.
typedef struct {
  constant Board* board;
  global const int* binStart;
  global Cluster* clustered;
  global real8* boxes;  // this and the next two serve the CPU shape alone
  global real8* scratch;
  global const uchar8* setBits;
} Scene;

// Returns the atoms of the square that lies some steps from home. Only an axis with a single square
// is followed for more than one step.
INLINE Members neighbour(const Scene* scene, int4 home, int4 steps) {
  const int4 squares = scene->board->squares;
  int4 square = home + steps;
  square += square < 0 ? squares : (int4)(0);
  square -= square >= squares ? squares : (int4)(0);
  square = squares > 1 ? square : (int4)(0);
  return members_of(scene->board, scene->binStart, square_index(scene->board, square));
}

INLINE real4 shift_of(constant Board* board, int4 steps) {
  return cartesian(board, convert_real4(steps));
}

// Returns the energy of pairs from the table. `entry` and `column` are as for near_pair.
INLINE lanes table_energy(const Pairs* pairs, Place place, int type, Lookup entry, Lookup column,
                          lanes chargeProduct) {
  constant Model* model = pairs->model;
  const int row = type * model->typeCount * model->rowLength;
  lanes terms[TABLE_TERMS];
  fetch_terms(pairs->table + row, entry, terms);
  lanes energy = table_integral(model, terms, place) + fetch_real(pairs->energy + row, entry);
  if (pairs->fit.w != 0) {
    const int coulombRow = model->typeCount * model->typeCount * model->rowLength;
    fetch_terms(pairs->table + coulombRow, column, terms);
    const lanes start = fetch_real(pairs->energy + coulombRow, column);
    energy = fma(chargeProduct, table_integral(model, terms, place) + start, energy);
  }
  return energy;
}
