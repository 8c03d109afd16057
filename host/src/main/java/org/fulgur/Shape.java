package org.fulgur;

/** How the pair kernels are laid out. Either shape runs on any OpenCL device. */
public enum Shape {
  /** The shape that suits the device. */
  AUTO,
  /** Thousands of work-items that share tiles in local memory. */
  GPU,
  /** One work-item per core, each working on vectors of eight atoms. */
  CPU
}
