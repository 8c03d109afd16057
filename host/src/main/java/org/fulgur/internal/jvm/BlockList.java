package org.fulgur.internal.jvm;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The half neighbour list of a run of nearby atoms. It refers to sites, the block's own copies of
 * the periodic images that it meets, so its pairs need no shifts and its sums no locks.
 *
 * @param atoms each site's atom; the block's own atoms are the first sites
 * @param places each site's position when the list was built
 * @param ends where each own atom's neighbours end
 * @param neighbours sites
 */
record BlockList(int[] atoms, double[] places, int[] ends, int[] neighbours) {
  /** Lists the pairs within a radius for the slots {@code first} to {@code end} − 1. */
  static BlockList of(Bins bins, int first, int end, double radius) {
    Builder builder = new Builder(bins, radius);
    builder.addSites(first, end, 0, 0, 0);
    int[] ends = new int[end - first];
    for (int slot = first; slot < end; slot++) {
      builder.centre = slot - first;
      bins.visitAhead(slot, radius, builder);
      ends[slot - first] = builder.pairs;
    }
    return new BlockList(
        builder.atoms.build().toArray(),
        Arrays.copyOf(builder.places, 3 * builder.sites),
        ends,
        Arrays.copyOf(builder.neighbours, builder.pairs));
  }

  private record Image(int end, int a, int b, int c) {}

  private static final class Builder implements Bins.Visitor {
    private final Bins bins;
    private final double radius;
    private final Map<Image, Integer> siteEnds = new HashMap<>();
    private final IntStream.Builder atoms = IntStream.builder();
    private double[] places = new double[0];
    private int[] neighbours = new int[0];
    private int sites;
    private int pairs;
    private int centre;

    Builder(Bins bins, double radius) {
      this.bins = bins;
      this.radius = radius;
    }

    /** Slots come in order, so the first visit to a bin covers the later ones. */
    @Override
    public void visit(int first, int end, int a, int b, int c) {
      int siteEnd =
          siteEnds.computeIfAbsent(new Image(end, a, b, c), key -> addSites(first, end, a, b, c));
      if (pairs + end - first > neighbours.length) {
        neighbours = Arrays.copyOf(neighbours, 2 * (pairs + end - first));
      }
      for (int site = siteEnd - (end - first); site < siteEnd; site++) {
        double x = places[3 * site] - places[3 * centre];
        double y = places[3 * site + 1] - places[3 * centre + 1];
        double z = places[3 * site + 2] - places[3 * centre + 2];
        neighbours[pairs] = site;
        pairs += x * x + y * y + z * z < radius * radius ? 1 : 0;
      }
    }

    int addSites(int first, int end, int a, int b, int c) {
      if (3 * (sites + end - first) > places.length) {
        places = Arrays.copyOf(places, 6 * (sites + end - first));
      }
      for (int slot = first; slot < end; slot++) {
        atoms.add(bins.atom(slot));
        for (int k = 0; k < 3; k++) {
          places[3 * sites + k] = bins.wrapped(slot, k) + bins.shift(a, b, c, k);
        }
        sites++;
      }
      return sites;
    }
  }
}
