// Column sums of rows of eight reals, compensated and in a fixed order.
#include "types.cl"

#define ROW 8
#define REDUCE_GROUP_LIMIT 256

// Adds to a sum whose second component gathers the rounding errors (Knuth's two-sum).
INLINE real2 add_compensated(real2 sum, real term) {
  const real high = sum.x + term;
  const real taken = high - sum.x;
  return (real2)(high, sum.y + ((sum.x - (high - taken)) + (term - taken)));
}

// Each work-group writes two rows, which add up to the sum of its share. Its size is a multiple of
// eight, so that a work-item stays in one column.
kernel void reduce_rows(global const real* rows, global real* sums, int rowCount) {
  local real2 partial[REDUCE_GROUP_LIMIT];
  const int item = get_local_id(0);
  real2 sum = 0;
  for (size_t k = get_global_id(0); k < (size_t)rowCount * ROW; k += get_global_size(0)) {
    sum = add_compensated(sum, rows[k]);
  }
  partial[item] = sum;
  barrier(CLK_LOCAL_MEM_FENCE);
  if (item < ROW) {
    for (int k = item + ROW; k < get_local_size(0); k += ROW) {
      sum = add_compensated(sum, partial[k].x);
      sum.y += partial[k].y;
    }
    sums[get_group_id(0) * 2 * ROW + item] = sum.x;
    sums[get_group_id(0) * 2 * ROW + ROW + item] = sum.y;
  }
}
