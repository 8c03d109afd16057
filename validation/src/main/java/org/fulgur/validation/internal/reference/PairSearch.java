package org.fulgur.validation.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fulgur.internal.jvm.Handedness;
import org.fulgur.structure.Cell;

/**
 * Finds all pairs within a radius, afresh and in linear time. The cell is cut into boxes at least a
 * radius thick; a cell that is thinner is one box, and more of its images are searched.
 */
public final class PairSearch {
  private record Box(int x, int y, int z) {}

  /** An atom, moved into the cell by taking away {@code wraps} times the cell vectors. */
  private record Atom(int index, int[] wraps, double x, double y, double z) {}

  private final Cell cell;
  private final int sign;
  private final double radius;
  private final int[] boxes = new int[3];
  private final int[] reach = new int[3];
  private final Map<Box, List<Atom>> contents = new LinkedHashMap<>();

  private PairSearch(double[] vectors, double[] positions, double radius) {
    this.cell = Handedness.rightHanded(vectors);
    this.sign = Handedness.sign(vectors);
    this.radius = radius;
    double[] heights = cell.heights();
    for (int k = 0; k < 3; k++) {
      boxes[k] = (int) Math.max(1, Math.min(1e6, heights[k] / radius));
      reach[k] = (int) Math.ceil(radius * boxes[k] / heights[k]);
    }
    for (int i = 0; i < positions.length / 3; i++) {
      double[] r = Arrays.copyOfRange(positions, 3 * i, 3 * i + 3);
      double[] s = cell.toFractional(r);
      int[] wraps = new int[3];
      int[] box = new int[3];
      for (int k = 0; k < 3; k++) {
        wraps[k] = (int) Math.floor(s[k]);
        box[k] = Math.min(boxes[k] - 1, (int) ((s[k] - wraps[k]) * boxes[k]));
      }
      double[] shift = shift(wraps);
      contents
          .computeIfAbsent(new Box(box[0], box[1], box[2]), key -> new ArrayList<>())
          .add(new Atom(i, wraps, r[0] - shift[0], r[1] - shift[1], r[2] - shift[2]));
    }
  }

  /**
   * Gives each pair closer than the radius once: with i &lt; j, or for an atom and its own image,
   * with the image whose first non-zero count is positive.
   */
  public static void forEach(
      double[] cell, double[] positions, double radius, Consumer<Pair> action) {
    if (radius > 0) {
      PairSearch search = new PairSearch(cell, positions, radius);
      search.contents.forEach((box, atoms) -> search.around(box, atoms, action));
    }
  }

  private void around(Box box, List<Atom> atoms, Consumer<Pair> action) {
    for (int x = box.x() - reach[0]; x <= box.x() + reach[0]; x++) {
      for (int y = box.y() - reach[1]; y <= box.y() + reach[1]; y++) {
        for (int z = box.z() - reach[2]; z <= box.z() + reach[2]; z++) {
          int[] image = {
            Math.floorDiv(x, boxes[0]), Math.floorDiv(y, boxes[1]), Math.floorDiv(z, boxes[2])
          };
          Box other =
              new Box(x - image[0] * boxes[0], y - image[1] * boxes[1], z - image[2] * boxes[2]);
          between(atoms, contents.getOrDefault(other, List.of()), image, action);
        }
      }
    }
  }

  private void between(List<Atom> atoms, List<Atom> others, int[] image, Consumer<Pair> action) {
    double[] shift = shift(image);
    boolean forward = sign * Arrays.compare(image, new int[3]) > 0;
    for (Atom first : atoms) {
      for (Atom second : others) {
        if (first.index() < second.index() || (first.index() == second.index() && forward)) {
          double x = second.x() - first.x() + shift[0];
          double y = second.y() - first.y() + shift[1];
          double z = second.z() - first.z() + shift[2];
          double r = Math.sqrt(x * x + y * y + z * z);
          if (r < radius) {
            int[] total = new int[3];
            Arrays.setAll(total, k -> sign * (image[k] + first.wraps()[k] - second.wraps()[k]));
            action.accept(
                new Pair(first.index(), second.index(), total, new double[] {x, y, z}, r));
          }
        }
      }
    }
  }

  private double[] shift(int[] image) {
    return cell.toCartesian(new double[] {image[0], image[1], image[2]});
  }
}
