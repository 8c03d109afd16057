package org.fulgur.validation.internal.check;

import java.util.List;
import org.fulgur.internal.engine.KernelProbe;
import org.fulgur.internal.engine.Philox;
import org.fulgur.internal.engine.Stream;

/** The device's random words, which must be the host's, and the normals made from them. */
public final class RandomCheck implements Check {
  private static final int BLOCKS = 2048;
  private static final long[] STEPS = {0, (7L << 32) + 0x9000_0001L};

  /** Creates the check. */
  public RandomCheck() {}

  @Override
  public List<Row> run(Comparison comparison) {
    if (!(comparison.tested() instanceof KernelProbe probe)) {
      return List.of();
    }
    int wrong = 0;
    double worst = 0;
    for (Stream stream : Stream.values()) {
      for (long step : STEPS) {
        int[] words = probe.randomWords(stream, step, BLOCKS);
        double[] normals = probe.randomNormals(stream, step, BLOCKS);
        for (int index = 0; index < BLOCKS; index++) {
          int[] block = Philox.block(comparison.system().seed(), stream.code(), step, index);
          double[] expected = Philox.normals(block);
          for (int k = 0; k < 4; k++) {
            wrong += words[4 * index + k] == block[k] ? 0 : 1;
            worst = Math.max(worst, Math.abs(normals[4 * index + k] - expected[k]));
          }
        }
      }
    }
    return List.of(
        new Row("random words", wrong, 0, "words that differ"),
        new Row("random normals", worst, comparison.tolerances().force(), "largest difference"));
  }
}
