package org.fulgur.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The search against the definition: every closed path, tested for a shortcut between any pair. */
class RingSearchTest {
  private static final int FORMERS = 14;
  private static final int NODES = FORMERS + 19;
  private static final int LARGEST = 8;

  @Test
  void findsThePrimitiveRingsOfRandomNetworksWithTriclusters() {
    Random random = new Random(1);
    double[] seen = new double[LARGEST + 1];
    for (int trial = 0; trial < 60; trial++) {
      int[][] distance = randomNetwork(random);
      int[] start = new int[NODES + 1];
      IntStream.Builder targets = IntStream.builder();
      for (int i = 0; i < NODES; i++) {
        int[] row = distance[i];
        int[] bonded = IntStream.range(0, NODES).filter(j -> row[j] == 1).toArray();
        Arrays.stream(bonded).forEach(targets);
        start[i + 1] = start[i] + bonded.length;
      }
      Network network = new Network(start, targets.build().toArray(), new int[start[NODES]]);
      RingSearch search = new RingSearch(network, LARGEST);
      for (int root = 0; root < FORMERS; root++) {
        double[] expected = new double[LARGEST + 1];
        walk(new ArrayList<>(List.of(root)), distance, expected);
        double[] found = new double[LARGEST + 1];
        assertThat(search.count(root, found)).isTrue();
        assertThat(found).isEqualTo(expected);
        Arrays.setAll(seen, size -> seen[size] + expected[size]);
      }
    }
    assertThat(Arrays.copyOfRange(seen, 2, 8)).doesNotContain(0);
  }

  /** Returns the distances between all nodes. */
  private static int[][] randomNetwork(Random random) {
    int[][] distance = new int[NODES][NODES];
    for (int i = 0; i < NODES; i++) {
      Arrays.fill(distance[i], NODES);
      distance[i][i] = 0;
    }
    for (int oxygen = FORMERS; oxygen < NODES; oxygen++) {
      for (int bond = oxygen % 6 == 0 ? 3 : 2; bond > 0; bond--) {
        int former = bond == 1 ? oxygen % FORMERS : random.nextInt(FORMERS);
        distance[oxygen][former] = 1;
        distance[former][oxygen] = 1;
      }
    }
    for (int k = 0; k < NODES; k++) {
      for (int[] row : distance) {
        for (int j = 0; j < NODES; j++) {
          row[j] = Math.min(row[j], row[k] + distance[k][j]);
        }
      }
    }
    return distance;
  }

  /** Each ring is walked in both directions, and counts a half each time. */
  private static void walk(List<Integer> path, int[][] distance, double[] bySize) {
    int n = path.size();
    int last = path.get(n - 1);
    if (n >= 4 && distance[last][path.get(0)] == 1) {
      boolean primitive = true;
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < i; j++) {
          primitive &= distance[path.get(i)][path.get(j)] == Math.min(i - j, n - i + j);
        }
      }
      bySize[n / 2] += primitive ? 0.5 : 0;
    }
    for (int next = 0; next < NODES && n < 2 * LARGEST; next++) {
      if (distance[last][next] == 1 && !path.contains(next)) {
        path.add(next);
        walk(path, distance, bySize);
        path.remove(n);
      }
    }
  }
}
