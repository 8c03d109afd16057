package org.fulgur.internal.opencl.runtime;

import java.nio.ByteBuffer;

/** The kernels' type {@code real}, and the integer {@code word} of the same width. */
public enum Real {
  /** Single precision. */
  FLOAT,
  /** Double precision. */
  DOUBLE;

  /** Returns the width. */
  public int bytes() {
    return this == FLOAT ? Float.BYTES : Double.BYTES;
  }

  /** Returns the number of stored bits of the mantissa. */
  public int mantissaBits() {
    return this == FLOAT ? 23 : 52;
  }

  /** Returns the nearest value of this type. */
  public double round(double value) {
    return this == FLOAT ? (float) value : value;
  }

  /** Returns the bits of the nearest value of this type. */
  public long bits(double value) {
    return this == FLOAT ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
  }

  /** Writes a real. */
  public void put(ByteBuffer to, double value) {
    putWord(to, bits(value));
  }

  /** Writes a word. */
  public void putWord(ByteBuffer to, long value) {
    if (this == FLOAT) {
      to.putInt((int) value);
    } else {
      to.putLong(value);
    }
  }

  /** Reads a real. */
  public double get(ByteBuffer from) {
    return this == FLOAT ? from.getFloat() : from.getDouble();
  }
}
