// What the kernels of a batch of steps tell each other and the host.
//
// The host enqueues steps without waiting. When the list goes stale, the kernel that moves the
// atoms raises `stale`; the pair kernel answers by raising `halted`, and every later kernel returns
// at once. Two flags are needed because no kernel may read a flag that it also writes.
#include "types.cl"

// Mirrored by Control.java.
typedef struct {
  int stale;
  int halted;
  int moved;        // the last step of the batch whose move was made
  int runaway;      // the lowest id of an atom that moved too far, or INT_MAX
  int enteredCore;
  int nextChunk;    // the work queue of the CPU shape
  int needs[3];     // sizes that did not fit in the last list build, else 0
  int clusterCount;
  int groupCount;
  int unused;
  real slack2;      // the squared distance that an atom may move before the list is stale
  real rescale;     // the thermostat's factor on the velocities, minus 1
  real heat[2];     // what the rescaling thermostat has added, as a compensated sum
} Control;

// Asks the host for more room and halts the batch.
INLINE void report_overflow(global Control* control, int which, int needed) {
  atomic_max(&control->needs[which], needed);
  atomic_or(&control->stale, 1);
}

// Returns whether a pair kernel must stand still, and halts the batch if so.
INLINE bool halt_if_stale(global Control* control) {
  const int stale = control->stale;
  if (stale && get_global_id(0) == 0) {
    control->halted = 1;
  }
  return stale;
}
