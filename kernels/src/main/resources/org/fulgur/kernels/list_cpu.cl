// The half neighbour list of the CPU shape. Each group lists its partners, the shifted clusters
// ahead of it that may be in reach, its own first. Each of its atoms then lists the partners that
// hold a neighbour, in a near and a far part.
#include "chunks_cpu.cl"
#include "grid.cl"

// Eight partners side by side: for each of their eight slots, -2 r and r^2.
typedef struct {
  float8 x[CLUSTER];
  float8 y[CLUSTER];
  float8 z[CLUSTER];
  float8 r2[CLUSTER];
} Block;

#define ATOM_BATCH 4

// Writes the lower and the upper corner of each cluster's bounding box.
kernel void bound_clusters(constant Grid* grid, global const long4* position,
                           global const coord* packed, global float4* boxes, int clusterCount) {
  const int cluster = get_global_id(0);
  if (cluster >= clusterCount) {
    return;
  }
  const long4 fixed = position[(size_t)cluster * CLUSTER];
  const float4 first = (float4)((float)fixed.x, (float)fixed.y, (float)fixed.z, 0) * FIXED_UNIT;
  const coord4 origin = load_packed(packed, (size_t)cluster * CLUSTER);
  word4 low = 0;
  word4 high = 0;
  for (int k = 1; k < CLUSTER; k++) {
    const word4 offset = as_word4(load_packed(packed, (size_t)cluster * CLUSTER + k) - origin);
    low = offset < low ? offset : low;
    high = offset > high ? offset : high;
  }
  boxes[2 * cluster] = fma(convert_float4(low), grid->packUnit, first);
  boxes[2 * cluster + 1] = fma(convert_float4(high), grid->packUnit, first);
}

INLINE float4 larger(float4 a, float4 b) { return a > b ? a : b; }

// Lists a group's partners and returns their number, which may exceed the capacity.
INLINE int find_partners(constant Grid* grid, global const Neighbour* stencil,
                         global const int* columnStart, global const int4* clusters,
                         global const float* clusterDepth, global const float4* boxes, int2 group,
                         global uint* partners, int capacity) {
  const int last = group.x + group.y - 1;
  const float2 depth = (float2)(clusterDepth[2 * group.x], clusterDepth[2 * last + 1]);
  float4 low = boxes[2 * last];
  float4 high = boxes[2 * last + 1];
  for (int cluster = group.x; cluster < last; cluster++) {
    low = -larger(-low, -boxes[2 * cluster]);
    high = larger(high, boxes[2 * cluster + 1]);
  }
  const float reach2 = grid->boxRadius * grid->boxRadius;
  const int indexBits = grid->indexBits;
  int count = 0;
  for (int k = 0; k < (grid->stencilSize + 1) / 2; k++) {
    const int2 images = images_along_c(depth, stencil[k]);
    // Within its own column a group looks only deeper.
    for (int image = k == 0 ? 0 : images.x; image <= images.y; image++) {
      Span span =
          find_span(grid, columnStart, clusterDepth, clusters[last].zw, depth, stencil[k], image);
      span.first = k == 0 && image == 0 ? group.x : span.first;
      const long4 fixed = lattice_vector(grid, span.image);
      const float4 shift = (float4)((float)fixed.x, (float)fixed.y, (float)fixed.z, 0) * FIXED_UNIT;
      for (int cluster = span.first; cluster < span.end; cluster++) {
        float4 gap = larger(boxes[2 * cluster] - (high - shift), (low - shift) - boxes[2 * cluster + 1]);
        gap = larger(gap, 0);
        gap *= gap;
        partners[min(count, capacity - 1)] = span.shift << indexBits | cluster;
        count += gap.x + gap.y + gap.z < reach2 ? 1 : 0;
      }
    }
  }
  return count;
}

INLINE void transpose(const float8* in, float8* out) {
  float8 pairs[8];
  float8 quads[8];
#pragma unroll
  for (int k = 0; k < 8; k += 2) {
    const float8 a = in[k];
    const float8 b = in[k + 1];
    pairs[k] = (float8)(a.s0, b.s0, a.s1, b.s1, a.s4, b.s4, a.s5, b.s5);
    pairs[k + 1] = (float8)(a.s2, b.s2, a.s3, b.s3, a.s6, b.s6, a.s7, b.s7);
  }
#pragma unroll
  for (int k = 0; k < 4; k++) {
    const float8 a = pairs[k / 2 * 4 + k % 2];
    const float8 b = pairs[k / 2 * 4 + k % 2 + 2];
    quads[2 * k] = (float8)(a.s01, b.s01, a.s45, b.s45);
    quads[2 * k + 1] = (float8)(a.s23, b.s23, a.s67, b.s67);
  }
#pragma unroll
  for (int k = 0; k < 4; k++) {
    out[k] = (float8)(quads[k].lo, quads[k + 4].lo);
    out[k + 4] = (float8)(quads[k].hi, quads[k + 4].hi);
  }
}

// Fills a block with up to eight partners, relative to an origin. Missing ones repeat the last.
INLINE void fill_block(constant Grid* grid, global const coord* packed, global const coord4* shifts,
                       global const uint* partners, int count, coord4 origin, global Block* block) {
  const int indexBits = grid->indexBits;
  const float scale = -2 * grid->packUnit;
  float8 rows[3][8];
#pragma unroll
  for (int k = 0; k < 8; k++) {
    const uint partner = partners[min(k, count - 1)];
    const uint cluster = partner & ((1u << indexBits) - 1);
    const coord4 offset = shifts[partner >> indexBits] - origin;
    rows[0][k] = convert_float8(cluster_component(packed, cluster, 0, offset.x)) * scale;
    rows[1][k] = convert_float8(cluster_component(packed, cluster, 1, offset.y)) * scale;
    rows[2][k] = convert_float8(cluster_component(packed, cluster, 2, offset.z)) * scale;
  }
  float8 x[8];
  float8 y[8];
  float8 z[8];
  transpose(rows[0], x);
  transpose(rows[1], y);
  transpose(rows[2], z);
#pragma unroll
  for (int k = 0; k < CLUSTER; k++) {
    block->x[k] = x[k];
    block->y[k] = y[k];
    block->z[k] = z[k];
    block->r2[k] = 0.25f * fma(x[k], x[k], fma(y[k], y[k], z[k] * z[k]));
  }
}

// Gathers the signs of eight lanes into a byte.
INLINE uint lane_mask(int8 condition) {
#if defined(__AVX__) && defined(__clang__)
  return __builtin_ia32_movmskps256(as_float8(condition));
#else
  const int8 bits = condition & (int8)(1, 2, 4, 8, 16, 32, 64, 128);
  const int4 four = bits.lo | bits.hi;
  return four.x | four.y | four.z | four.w;
#endif
}

// For ATOM_BATCH atoms, marks the partners of each block that are in reach, and those that are near.
INLINE void mark_partners(constant Grid* grid, global const Block* blocks, int blockCount,
                          const float4* atoms, global uchar2* marks) {
  float listLimit[ATOM_BATCH];
  float nearLimit[ATOM_BATCH];
#pragma unroll
  for (int a = 0; a < ATOM_BATCH; a++) {
    const float4 r = atoms[a];
    const float r2 = fma(r.x, r.x, fma(r.y, r.y, r.z * r.z));
    listLimit[a] = grid->listRadius * grid->listRadius - r2;
    nearLimit[a] = grid->nearRadius * grid->nearRadius - r2;
  }
  for (int b = 0; b < blockCount; b++) {
    global const Block* block = blocks + b;
    float8 least[ATOM_BATCH];
#pragma unroll
    for (int k = 0; k < CLUSTER; k++) {
#pragma unroll
      for (int a = 0; a < ATOM_BATCH; a++) {
        const float8 d2 = fma(block->x[k], atoms[a].x,
                              fma(block->y[k], atoms[a].y, fma(block->z[k], atoms[a].z, block->r2[k])));
        least[a] = k == 0 ? d2 : (d2 < least[a] ? d2 : least[a]);
      }
    }
#pragma unroll
    for (int a = 0; a < ATOM_BATCH; a++) {
      marks[b * ATOM_BATCH + a].x = lane_mask(least[a] < listLimit[a]);
      marks[b * ATOM_BATCH + a].y = lane_mask(least[a] < nearLimit[a]);
    }
  }
}

// Appends an atom's near or far partners, and returns the end.
// `setBits` lists the set bits of every byte.
INLINE int append_entries(global const ushort8* setBits, global const uchar2* marks, int count,
                          int ownCluster, bool near, global ushort* entries, int end) {
  // Pairs with the group's earlier clusters are listed from their side.
  uint allowed = 0xffu << ownCluster;
  for (int first = 0; first < count; first += 8, marks += ATOM_BATCH) {
    allowed &= 0xffu >> max(0, first + 8 - count);
    const uint bits = (near ? marks->y : marks->x & ~marks->y) & allowed;
    vstore8(setBits[bits] + (ushort)first, 0, entries + end);
    end += popcount(bits);
    allowed = 0xff;
  }
  return end;
}

kernel void build_list(constant Grid* grid, global Control* control,
                       global const Neighbour* stencil, global const int* columnStart,
                       global const int4* clusters, global const float* clusterDepth,
                       global const float4* boxes, global const int2* groups,
                       global const coord* packed, global const coord4* shifts,
                       global const ushort8* setBits, global float8* listScratch,
                       global uint* partners, global int* partnerCount, global ushort* entries,
                       global ushort2* entryCount, global int2* windows, int groupCount,
                       int clusterCount, int chunkCount, int partnerCapacity, int entryCapacity,
                       int windowCapacity) {
  // A work-item's scratch is a block for every eight partners, and one more each for the marks.
  const int blockCapacity = partnerCapacity / 8;
  global Block* blocks = (global Block*)listScratch + get_global_id(0) * 2 * blockCapacity;
  global uchar2* marks = (global uchar2*)(blocks + blockCapacity);
  for (int chunk; (chunk = take_chunk(control, chunkCount)) >= 0;) {
    const int firstGroup = first_group(chunk, chunkCount, groupCount);
    // Partners lie in the group's own row of columns or in later rows.
    const int windowStart = columnStart[clusters[groups[firstGroup].x].z * grid->bins.y];
    int windowSize = 0;
    for (int g = firstGroup; g < first_group(chunk + 1, chunkCount, groupCount); g++) {
      const int2 group = groups[g];
      global uint* own = partners + (size_t)g * partnerCapacity;
      const int count = find_partners(grid, stencil, columnStart, clusters, clusterDepth, boxes,
                                      group, own, partnerCapacity);
      if (count >= partnerCapacity) {
        report_overflow(control, NEEDS_PARTNERS, count + 1);
        continue;
      }
      partnerCount[g] = count;
      for (int p = 0; p < count; p++) {
        const int cluster = own[p] & ((1u << grid->indexBits) - 1);
        windowSize = max(windowSize, window_place(cluster, windowStart, clusterCount) + 1);
      }
      const coord4 origin = group_origin(packed, group);
      for (int first = 0; first < count; first += 8) {
        fill_block(grid, packed, shifts, own + first, count - first, origin, blocks + first / 8);
      }
      global ushort* list = entries + (size_t)g * entryCapacity;
      int end = 0;
      int discarded = 0;
      for (int first = 0; first < group.y * CLUSTER; first += ATOM_BATCH) {
        const size_t slot = (size_t)group.x * CLUSTER + first;
        float4 atoms[ATOM_BATCH];
#pragma unroll
        for (int a = 0; a < ATOM_BATCH; a++) {
          atoms[a] = convert_float4(as_word4(load_packed(packed, slot + a) - origin)) * grid->packUnit;
        }
        mark_partners(grid, blocks, (count + 7) / 8, atoms, marks);
        const int present = clusters[slot / CLUSTER].y - first % CLUSTER;
        for (int a = 0; a < min(ATOM_BATCH, present); a++) {
          // Without room for the worst case the list is only measured, to tell the host its size.
          if (end + partnerCapacity + 16 > entryCapacity) {
            discarded += end;
            end = 0;
          }
          const int middle = append_entries(setBits, marks + a, count, first / CLUSTER, true, list, end);
          const int next = append_entries(setBits, marks + a, count, first / CLUSTER, false, list, middle);
          entryCount[slot + a] = (ushort2)((ushort)(middle - end), (ushort)(next - middle));
          end = next;
        }
      }
      if (discarded > 0) {
        report_overflow(control, NEEDS_ENTRIES, discarded + end + partnerCapacity + 16);
      }
    }
    windows[chunk] = (int2)(windowStart, windowSize);
    if (windowSize > windowCapacity) {
      report_overflow(control, NEEDS_WINDOW, windowSize);
    }
  }
}
