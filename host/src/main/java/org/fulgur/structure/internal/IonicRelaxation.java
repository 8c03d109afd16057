package org.fulgur.structure.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fulgur.structure.Species;

/**
 * Lets randomly placed ions settle under a generic short-ranged model. Without this they hold about
 * 3 eV an atom more than a melt, which heats the first steps of a run by 20,000 K.
 *
 * <p>With formal charges q and a contact distance σ, the force between two ions is
 *
 * <pre>F(r) = [q q′ + c |q q′| (σ/r)⁸] (1 − r⁴/rc⁴)² / r²</pre>
 *
 * <p>A fixed number of damped steps of limited length follow it, so the cost is linear in N.
 */
public final class IonicRelaxation {
  private static final double RANGE = 4.6;
  private static final double REPULSION = 0.6;
  private static final double LIKE_CONTACT = 1.2;
  private static final int STEPS = 50;
  private static final double MOBILITY = 0.2;
  private static final double INERTIA = 0.7;
  private static final double LONGEST_MOVE = 0.25;

  /** Typical bond lengths to oxygen in Å. */
  private static final Map<String, Double> BONDS =
      Map.ofEntries(
          Map.entry("H", 1.0),
          Map.entry("B", 1.42),
          Map.entry("P", 1.53),
          Map.entry("Si", 1.61),
          Map.entry("Be", 1.65),
          Map.entry("Ge", 1.75),
          Map.entry("Al", 1.76),
          Map.entry("Ti", 1.9),
          Map.entry("Li", 1.97),
          Map.entry("Na", 2.35),
          Map.entry("Ca", 2.35),
          Map.entry("Sr", 2.55),
          Map.entry("K", 2.75),
          Map.entry("Ba", 2.75),
          Map.entry("Rb", 2.9),
          Map.entry("Cs", 3.1));

  private static final double USUAL_BOND = 2.1;

  /** How much larger than oxygen the other anions are, in Å. */
  private static final Map<String, Double> LARGER =
      Map.of("Cl", 0.45, "S", 0.45, "Se", 0.55, "Br", 0.6, "I", 0.85);

  private final double[] charges;
  private final double[] products;
  private final double[] walls;
  private final double edge;
  private final double range;
  private final int bins;
  private final int[] starts;

  // These three are in the order of the bins.
  private final int[] kinds;
  private final double[] points;
  private final double[] forces;

  private IonicRelaxation(List<Species> species, int atoms, double edge) {
    this.edge = edge;
    int count = species.size();
    charges = species.stream().mapToDouble(Composition::usualCharge).toArray();
    products = new double[count * count];
    walls = new double[count * count];
    for (int pair = 0; pair < products.length; pair++) {
      products[pair] = charges[pair / count] * charges[pair % count];
      double contact = contact(species.get(pair / count), species.get(pair % count));
      walls[pair] = REPULSION * Math.abs(products[pair]) * StrictMath.pow(contact, 8);
    }
    range = Math.min(RANGE, edge);
    bins = (int) Math.max(1, Math.min(edge / range, Math.cbrt(atoms)));
    starts = new int[bins * bins * bins + 1];
    kinds = new int[atoms];
    points = new double[3 * atoms];
    forces = new double[3 * atoms];
  }

  /** Moves the ions of a cube in place. Atoms that are not both cations and anions stay. */
  public static void relax(List<Species> species, int[] types, double[] positions, double edge) {
    if (species.stream().allMatch(Composition::isAnion)
        || species.stream().noneMatch(Composition::isAnion)) {
      return;
    }
    IonicRelaxation model = new IonicRelaxation(species, types.length, edge);
    double[] moves = new double[positions.length];
    for (int step = 0; step < STEPS; step++) {
      int[] slots = model.sort(types, positions);
      model.findForces();
      // Shrinking steps let the stiffest bonds come to rest.
      double limit = LONGEST_MOVE * Math.min(1, 2 * (1 - (double) step / STEPS));
      for (int atom = 0; atom < types.length; atom++) {
        model.move(atom, slots[atom], limit, moves, positions);
      }
    }
  }

  private static double contact(Species first, Species second) {
    double sum = size(first) + size(second);
    if (Composition.isAnion(first) != Composition.isAnion(second)) {
      return sum;
    }
    return LIKE_CONTACT * (Composition.isAnion(first) ? 2 + sum : sum / 2);
  }

  private static double size(Species ion) {
    return Composition.isAnion(ion)
        ? LARGER.getOrDefault(ion.name(), 0.0)
        : BONDS.getOrDefault(ion.name(), USUAL_BOND);
  }

  private void move(int atom, int slot, double limit, double[] moves, double[] positions) {
    double mobility = MOBILITY / Math.abs(charges[kinds[slot]]);
    double squared = 0;
    for (int k = 0; k < 3; k++) {
      moves[3 * atom + k] = INERTIA * moves[3 * atom + k] + mobility * forces[3 * slot + k];
      squared += moves[3 * atom + k] * moves[3 * atom + k];
    }
    double scale = Math.min(1, limit / Math.sqrt(squared));
    for (int at = 3 * atom; at < 3 * atom + 3; at++) {
      moves[at] *= scale;
      double moved = positions[at] + moves[at];
      positions[at] = moved - edge * Math.floor(moved / edge);
    }
  }

  /** Copies the atoms into the order of the bins, and returns where each went. */
  private int[] sort(int[] types, double[] positions) {
    int[] slots = new int[types.length];
    Arrays.fill(starts, 0);
    for (int atom = 0; atom < types.length; atom++) {
      for (int k = 0; k < 3; k++) {
        slots[atom] =
            slots[atom] * bins
                + Math.min(bins - 1, (int) (positions[3 * atom + k] * (bins / edge)));
      }
      starts[slots[atom]]++;
    }
    for (int bin = 1; bin < starts.length; bin++) {
      starts[bin] += starts[bin - 1];
    }
    for (int atom = 0; atom < types.length; atom++) {
      slots[atom] = --starts[slots[atom]];
      kinds[slots[atom]] = types[atom];
      System.arraycopy(positions, 3 * atom, points, 3 * slots[atom], 3);
    }
    return slots;
  }

  /** A slab adds to itself and the next, so alternate slabs run in parallel to the same bits. */
  private void findForces() {
    Arrays.fill(forces, 0);
    IntStream.range(0, bins / 2).parallel().forEach(pair -> addSlab(2 * pair));
    IntStream.range(0, bins / 2).parallel().forEach(pair -> addSlab(2 * pair + 1));
    if (bins % 2 == 1) {
      addSlab(bins - 1);
    }
  }

  /** Pairs each bin of a slab with itself and the 13 of its neighbours that follow it. */
  private void addSlab(int slab) {
    double[] shift = new double[3];
    for (int bin = slab * bins * bins; bin < (slab + 1) * bins * bins; bin++) {
      for (int neighbour = 13; neighbour < 27; neighbour++) {
        int x = bin / bins / bins + neighbour / 9 - 1;
        int y = bin / bins % bins + neighbour / 3 % 3 - 1;
        int z = bin % bins + neighbour % 3 - 1;
        shift[0] = edge * Math.floorDiv(x, bins);
        shift[1] = edge * Math.floorDiv(y, bins);
        shift[2] = edge * Math.floorDiv(z, bins);
        int other =
            (Math.floorMod(x, bins) * bins + Math.floorMod(y, bins)) * bins
                + Math.floorMod(z, bins);
        for (int i = starts[bin]; i < starts[bin + 1]; i++) {
          addForces(i, neighbour == 13 ? i + 1 : starts[other], starts[other + 1], shift);
        }
      }
    }
  }

  private void addForces(int i, int from, int to, double[] shift) {
    double x = points[3 * i] - shift[0];
    double y = points[3 * i + 1] - shift[1];
    double z = points[3 * i + 2] - shift[2];
    double range2 = range * range;
    for (int j = from; j < to; j++) {
      double dx = x - points[3 * j];
      double dy = y - points[3 * j + 1];
      double dz = z - points[3 * j + 2];
      double r2 = dx * dx + dy * dy + dz * dz;
      if (r2 < range2) {
        int pair = kinds[i] * charges.length + kinds[j];
        double inverse2 = 1 / r2;
        double inverse4 = inverse2 * inverse2;
        double window = 1 - r2 * r2 / (range2 * range2);
        double perLength =
            (products[pair] + walls[pair] * inverse4 * inverse4)
                * window
                * window
                * inverse2
                * Math.sqrt(inverse2);
        forces[3 * i] += perLength * dx;
        forces[3 * i + 1] += perLength * dy;
        forces[3 * i + 2] += perLength * dz;
        forces[3 * j] -= perLength * dx;
        forces[3 * j + 1] -= perLength * dy;
        forces[3 * j + 2] -= perLength * dz;
      }
    }
  }
}
