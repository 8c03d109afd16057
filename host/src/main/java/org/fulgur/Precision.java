package org.fulgur;

/** The arithmetic of an OpenCL device. The Java engines always use double precision. */
public enum Precision {
  /** Fixed-point positions, single-precision forces and compensated sums. */
  MIXED,
  /** Double-precision forces and sums, on a device that has them. */
  DOUBLE
}
