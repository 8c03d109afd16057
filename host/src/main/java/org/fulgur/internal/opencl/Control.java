package org.fulgur.internal.opencl;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.fulgur.internal.opencl.runtime.Buffers;
import org.fulgur.internal.opencl.runtime.Real;

/** The host's view of the structure Control, which control.cl explains. */
record Control(
    boolean stale,
    int moved,
    int runaway,
    boolean enteredCore,
    int[] needs,
    int clusterCount,
    int groupCount,
    double heat) {

  static final int NO_RUNAWAY = Integer.MAX_VALUE;

  static int bytes(Real real) {
    return 12 * Integer.BYTES + 4 * real.bytes();
  }

  static void reset(Buffers buffers, Real real) {
    buffers.write("control", 1, bytes(real), (to, k) -> to.putInt(3 * Integer.BYTES, NO_RUNAWAY));
  }

  static void forgetCore(Buffers buffers, Real real) {
    byte[] present = new byte[bytes(real)];
    buffers.read("control", present.length).get(present);
    buffers.write("control", to -> to.put(present).putInt(4 * Integer.BYTES, 0));
  }

  /** Waits for the device and reads the structure. */
  static Control read(Buffers buffers, Real real) {
    ByteBuffer from = buffers.read("control", bytes(real));
    int[] fields = new int[12];
    Arrays.setAll(fields, k -> from.getInt());
    from.position(from.position() + 2 * real.bytes());
    return new Control(
        fields[0] != 0,
        fields[2],
        fields[3],
        fields[4] != 0,
        Arrays.copyOfRange(fields, 6, 9),
        fields[9],
        fields[10],
        real.get(from) + real.get(from));
  }

  /** Returns whether the last list did not fit. */
  boolean overflowed() {
    return needs[0] != 0 || needs[1] != 0 || needs[2] != 0;
  }
}
