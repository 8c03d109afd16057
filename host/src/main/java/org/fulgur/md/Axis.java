package org.fulgur.md;

/** A Cartesian direction in the frame of the structure. */
public enum Axis {
  /** Along x. */
  X,
  /** Along y. */
  Y,
  /** Along z. */
  Z
}
