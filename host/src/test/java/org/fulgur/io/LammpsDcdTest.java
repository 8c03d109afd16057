package org.fulgur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fulgur.structure.Structure;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * DCD in the layout of LAMMPS's dump style dcd: two titles, the first step and the interval in the
 * header, and cosines in the cell. Debian's LAMMPS lacks that style, so the bytes are laid out
 * here.
 */
class LammpsDcdTest {
  /** The lengths of b and c are 25 and 21, and the three angles differ. */
  private static final double[] CELL = {10, 0, 0, -7, 24, 0, 4, -5, 20};

  private static final double[] COSINES = {-148.0 / 525, 4.0 / 21, -7.0 / 25};
  private static final double[] POSITIONS = {1.5, -2.25, 3, 44, 5.125, -60};

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true"})
  void givesStepsCellsAndPositions(boolean bigEndian, boolean degrees) throws IOException {
    Structure topology = Structures.read(Samples.file(folder, Samples.DATA));
    Path file = Samples.file(folder, dcd(bigEndian, degrees));
    List<Frame> frames = new ArrayList<>();
    try (var reader = TrajectoryReader.open(file, ReadOptions.defaults().withTopology(topology))) {
      reader.forEachRemaining(frames::add);
    }
    assertThat(frames).extracting(Frame::step).containsExactly(4000L, 4250L);
    for (int scale = 1; scale <= 2; scale++) {
      Structure read = frames.get(scale - 1).structure();
      assertThat(Samples.names(read)).containsExactly("Si", "O");
      assertThat(read.cell().vectors()).containsExactly(times(scale, CELL), within(1e-12));
      assertThat(read.positions()).containsExactly(times(scale, POSITIONS));
      assertThat(read.velocities()).isEmpty();
      assertThat(frames.get(scale - 1).time()).isNaN();
    }
  }

  /** Returns two frames, the second twice as large as the first. */
  private static byte[] dcd(boolean bigEndian, boolean degrees) {
    ByteBuffer out =
        ByteBuffer.allocate(1000).order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    out.putInt(84).put(text("CORD", 4)).putInt(2).putInt(4000).putInt(250).putInt(4250);
    out.put(new byte[20]).putFloat(0.0016f).putInt(1).put(new byte[32]).putInt(24).putInt(84);
    out.putInt(164).putInt(2).put(text("Written by LAMMPS", 80)).put(text("REMARKS Created", 80));
    out.putInt(164).putInt(4).putInt(2).putInt(4);
    double[] angles =
        Arrays.stream(COSINES).map(c -> degrees ? Math.toDegrees(Math.acos(c)) : c).toArray();
    for (int scale = 1; scale <= 2; scale++) {
      out.putInt(48).putDouble(10.0 * scale).putDouble(angles[2]).putDouble(25.0 * scale);
      out.putDouble(angles[1]).putDouble(angles[0]).putDouble(21.0 * scale).putInt(48);
      double[] x = times(scale, POSITIONS);
      for (int axis = 0; axis < 3; axis++) {
        out.putInt(8).putFloat((float) x[axis]).putFloat((float) x[3 + axis]).putInt(8);
      }
    }
    byte[] bytes = new byte[out.position()];
    out.get(0, bytes);
    return bytes;
  }

  private static byte[] text(String text, int length) {
    return Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), length);
  }

  private static double[] times(int scale, double[] values) {
    return Arrays.stream(values).map(value -> scale * value).toArray();
  }
}
