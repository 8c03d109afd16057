package org.fulgur.validation.internal.study;

import java.util.Arrays;
import org.fulgur.structure.Structure;

/**
 * Evjen's sum for charges on a simple cubic lattice of unit spacing. Around each ion it takes a
 * cube, in which ions on faces count 1/2, on edges 1/4 and at corners 1/8.
 */
final class Evjen {
  private Evjen() {}

  /** Returns the mean Madelung constant for cubes of half-edge 1, 2, … up to half the cell. */
  static double[] sums(Structure crystal) {
    int edge = (int) Math.round(crystal.cell().vectors()[0]);
    double[][][] grid = grid(crystal, edge);
    int reach = edge / 2;
    double[] sums = new double[reach];
    // Opposite offsets give the same term, so x > 0 counts twice.
    for (int x = 0; x <= reach; x++) {
      for (int y = -reach; y <= reach; y++) {
        for (int z = -reach; z <= reach; z++) {
          int shell = Math.max(x, Math.max(Math.abs(y), Math.abs(z)));
          if (shell > 0) {
            double term =
                -(x == 0 ? 1 : 2) * correlation(grid, x, y, z) / Math.sqrt(x * x + y * y + z * z);
            for (int n = shell; n <= reach; n++) {
              sums[n - 1] += term * weight(x, n) * weight(y, n) * weight(z, n);
            }
          }
        }
      }
    }
    return sums;
  }

  private static double weight(int offset, int halfEdge) {
    return Math.abs(offset) == halfEdge ? 0.5 : 1;
  }

  /** Each row holds its charges twice, so that an offset along it needs no wrapping. */
  private static double[][][] grid(Structure crystal, int edge) {
    double[][][] grid = new double[edge][edge][2 * edge];
    int[] sites =
        Arrays.stream(crystal.positions())
            .mapToInt(x -> Math.floorMod(Math.round(x), edge))
            .toArray();
    double[] charges = crystal.charges().orElseThrow();
    for (int i = 0; i < charges.length; i++) {
      double[] row = grid[sites[3 * i]][sites[3 * i + 1]];
      row[sites[3 * i + 2]] = charges[i];
      row[sites[3 * i + 2] + edge] = charges[i];
    }
    return grid;
  }

  /** Returns the mean product of charges at an offset. */
  private static double correlation(double[][][] grid, int x, int y, int z) {
    int edge = grid.length;
    int along = Math.floorMod(z, edge);
    double sum = 0;
    for (int a = 0; a < edge; a++) {
      for (int b = 0; b < edge; b++) {
        double[] own = grid[a][b];
        double[] other = grid[(a + x) % edge][Math.floorMod(b + y, edge)];
        for (int c = 0; c < edge; c++) {
          sum += own[c] * other[c + along];
        }
      }
    }
    return sum / (edge * edge * edge);
  }
}
