// Exclusive prefix sums, by one work-group.
#include "types.cl"

#define SCAN_GROUP_LIMIT 256

// Writes the size + 1 prefix sums of `counts` to `starts`, and clears `counts` for their next use.
kernel void scan(global int* counts, global int* starts, int size) {
  local int totals[SCAN_GROUP_LIMIT];
  const int item = get_local_id(0);
  const int items = get_local_size(0);
  const int share = (size + items - 1) / items;
  const int first = min(item * share, size);
  const int end = min(first + share, size);
  int total = 0;
  for (int k = first; k < end; k++) {
    total += counts[k];
  }
  totals[item] = total;
  barrier(CLK_LOCAL_MEM_FENCE);
  int start = 0;
  for (int k = 0; k < item; k++) {
    start += totals[k];
  }
  for (int k = first; k < end; k++) {
    starts[k] = start;
    start += counts[k];
    counts[k] = 0;
  }
  if (item == items - 1) {
    starts[size] = start;
  }
}
