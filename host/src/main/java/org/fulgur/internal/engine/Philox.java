package org.fulgur.internal.engine;

/**
 * The counter-based generator Philox4x32-10 (Salmon, Moraes, Dror and Shaw 2011). A block of four
 * words is a pure function of seed, purpose, step and index, so every engine draws the same.
 */
public final class Philox {
  private Philox() {}

  /**
   * Returns the block for the counter (index, stream, step) under the key seed, low words first.
   */
  public static int[] block(long seed, int stream, long step, int index) {
    int a = index;
    int b = stream;
    int c = (int) step;
    int d = (int) (step >>> 32);
    int key0 = (int) seed;
    int key1 = (int) (seed >>> 32);
    for (int round = 0; round < 10; round++) {
      long first = 0xD2511F53L * Integer.toUnsignedLong(a);
      long second = 0xCD9E8D57L * Integer.toUnsignedLong(c);
      a = (int) (second >>> 32) ^ b ^ key0;
      b = (int) second;
      c = (int) (first >>> 32) ^ d ^ key1;
      d = (int) first;
      key0 += 0x9E3779B9;
      key1 += 0xBB67AE85;
    }
    return new int[] {a, b, c, d};
  }

  /** Maps a word to the open interval (0, 1), on a grid that single precision holds exactly. */
  public static double uniform(int word) {
    return ((word >>> 9) + 0.5) * 0x1p-23;
  }

  /** Maps a block to four standard normals, by Box and Muller's method on each pair of words. */
  public static double[] normals(int[] block) {
    double[] normals = new double[4];
    for (int k = 0; k < 4; k += 2) {
      double radius = Math.sqrt(-2 * StrictMath.log(uniform(block[k])));
      double angle = 2 * Math.PI * uniform(block[k + 1]);
      normals[k] = radius * StrictMath.cos(angle);
      normals[k + 1] = radius * StrictMath.sin(angle);
    }
    return normals;
  }
}
