// The full neighbour list of the GPU shape. A work-group lists, for one cluster, every atom that is
// in reach of one of its eight: near ones from the front of its region and far ones from the back.
// Places come from bit masks in local memory, so the order is the same in every run.
//
// Set by the host: TILE, the size of a work-group, a multiple of eight.
#include "control.cl"
#include "grid.cl"
#include "packed.cl"

#define MASK_WORDS ((TILE + 31) / 32)

// Returns how many of the first `bits` bits of a mask are set.
INLINE int count_below(local const uint* mask, int bits) {
  int count = 0;
#pragma unroll
  for (int w = 0; w < MASK_WORDS; w++) {
    const int taken = clamp(bits - 32 * w, 0, 32);
    count += popcount(mask[w] & (taken == 32 ? ~0u : (1u << taken) - 1));
  }
  return count;
}

kernel __attribute__((reqd_work_group_size(TILE, 1, 1))) void build_list(
    constant Grid* grid, global Control* control, global const Neighbour* stencil,
    global const int* columnStart, global const int4* clusters, global const float* clusterDepth,
    global const coord* packed, global const int* type, global const coord4* shifts,
    global uint* entries, global int2* entryCount, int firstCluster, int entryCapacity) {
  local float4 atoms[CLUSTER];
  local int spanFirst[TILE];
  local int spanSize[TILE];
  local uint spanShift[TILE];
  local uint nearMask[MASK_WORDS];
  local uint farMask[MASK_WORDS];

  const int item = get_local_id(0);
  const int cluster = firstCluster + get_group_id(0);
  global uint* list = entries + get_group_id(0) * (size_t)entryCapacity;
  const coord4 origin = load_packed(packed, (size_t)cluster * CLUSTER);
  if (item < CLUSTER) {
    const coord4 offset = load_packed(packed, (size_t)cluster * CLUSTER + item) - origin;
    atoms[item] = convert_float4(as_word4(offset)) * grid->packUnit;
  }
  const float2 depth = vload2(cluster, clusterDepth);
  int2 images = 0;
  for (int k = 0; k < grid->stencilSize; k++) {
    const int2 touched = images_along_c(depth, stencil[k]);
    images = (int2)(min(images.x, touched.x), max(images.y, touched.y));
  }
  const int spanCount = grid->stencilSize * (images.y - images.x + 1);

  int nearCount = 0;
  int farCount = 0;
  for (int firstSpan = 0; firstSpan < spanCount; firstSpan += TILE) {
    // Each work-item searches one image of one column.
    const int index = min(firstSpan + item, spanCount - 1);
    const Span span = find_span(grid, columnStart, clusterDepth, clusters[cluster].zw, depth,
                                stencil[index % grid->stencilSize],
                                images.x + index / grid->stencilSize);
    spanFirst[item] = span.first;
    spanSize[item] = firstSpan + item < spanCount ? span.end - span.first : 0;
    spanShift[item] = span.shift;
    barrier(CLK_LOCAL_MEM_FENCE);
    int candidates = 0;
    for (int k = 0; k < TILE; k++) {
      candidates += spanSize[k];
    }

    // Then each tests one atom of the spans' clusters, laid end to end.
    int cursor = 0;
    int passed = 0;
    for (int first = 0; first < candidates; first += TILE / CLUSTER) {
      if (item < MASK_WORDS) {
        nearMask[item] = 0;
        farMask[item] = 0;
      }
      const int candidate = min(first + item / CLUSTER, candidates - 1);
      while (passed + spanSize[cursor] <= candidate) {
        passed += spanSize[cursor++];
      }
      const int slot = (spanFirst[cursor] + candidate - passed) * CLUSTER + item % CLUSTER;
      const uint shift = spanShift[cursor];
      const coord4 offset = load_packed(packed, slot) + shifts[shift] - origin;
      const float4 r = convert_float4(as_word4(offset)) * grid->packUnit;
      float least = MAXFLOAT;
#pragma unroll
      for (int k = 0; k < CLUSTER; k++) {
        const float4 d = r - atoms[k];
        least = min(least, fma(d.x, d.x, fma(d.y, d.y, d.z * d.z)));
      }
      const bool listed = first + item / CLUSTER < candidates && type[slot] >= 0 &&
                          least < grid->listRadius * grid->listRadius;
      const bool near = least < grid->nearRadius * grid->nearRadius;
      local uint* mask = near ? nearMask : farMask;
      barrier(CLK_LOCAL_MEM_FENCE);
      if (listed) {
        atomic_or(mask + item / 32, 1u << item % 32);
      }
      barrier(CLK_LOCAL_MEM_FENCE);
      const int place = (near ? nearCount : farCount) + count_below(mask, item);
      nearCount += count_below(nearMask, TILE);
      farCount += count_below(farMask, TILE);
      if (listed && nearCount + farCount <= entryCapacity) {
        list[near ? place : entryCapacity - 1 - place] = shift << grid->indexBits | slot;
      }
      barrier(CLK_LOCAL_MEM_FENCE);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
  }
  if (item == 0) {
    entryCount[cluster] = (int2)(nearCount, farCount);
    if (nearCount + farCount > entryCapacity) {
      report_overflow(control, 0, nearCount + farCount);
    }
  }
}
