package org.fulgur.internal.opencl;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Finds the columns of the grid that can hold neighbours of an atom in the column (0, 0). */
final class Stencil {
  /** The structure Neighbour of grid.cl. */
  record Neighbour(int a, int b, double below, double above) {}

  private Stencil() {}

  /** Returns the own column, those ahead of it, and then their mirror images. */
  static List<Neighbour> of(Lattice lattice, int columnsA, int columnsB, double radius) {
    Vector3D c = lattice.vector(2);
    Vector3D stepA = lattice.vector(0).scalarMultiply(1.0 / columnsA);
    Vector3D stepB = lattice.vector(1).scalarMultiply(1.0 / columnsB);
    // A step to the next column has a part along c, in units of c, and a part across.
    double alongA = stepA.dotProduct(c) / c.getNormSq();
    double alongB = stepB.dotProduct(c) / c.getNormSq();
    Vector3D acrossA = stepA.subtract(alongA, c);
    Vector3D acrossB = stepB.subtract(alongB, c);
    int reachA = (int) (radius * columnsA / lattice.height(0)) + 1;
    int reachB = (int) (radius * columnsB / lattice.height(1)) + 1;
    double deepest = radius / lattice.height(2);
    List<Neighbour> stencil = new ArrayList<>();
    for (int a = 0; a <= reachA; a++) {
      for (int b = a == 0 ? 0 : -reachB; b <= reachB; b++) {
        double gap = gap(acrossA, acrossB, a, b);
        if (gap < radius) {
          double centre = -(a * alongA + b * alongB);
          double spread =
              Math.abs(alongA)
                  + Math.abs(alongB)
                  + Math.sqrt(radius * radius - gap * gap) / c.getNorm();
          stencil.add(
              new Neighbour(
                  a, b, Math.max(-deepest, centre - spread), Math.min(deepest, centre + spread)));
        }
      }
    }
    for (Neighbour ahead : List.copyOf(stencil.subList(1, stencil.size()))) {
      stencil.add(new Neighbour(-ahead.a(), -ahead.b(), -ahead.above(), -ahead.below()));
    }
    return stencil;
  }

  /** Returns the least distance between two columns that lie a and b steps apart. */
  private static double gap(Vector3D stepA, Vector3D stepB, int a, int b) {
    if (Math.abs(a) <= 1 && Math.abs(b) <= 1) {
      return 0;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int side = -1; side <= 1; side += 2) {
      least = Math.min(least, distanceToEdge(stepA.scalarMultiply(a + side), stepB, b));
      least = Math.min(least, distanceToEdge(stepB.scalarMultiply(b + side), stepA, a));
    }
    return least;
  }

  /** Returns the least length of start + x step, for x within 1 of a centre. */
  private static double distanceToEdge(Vector3D start, Vector3D step, int centre) {
    double nearest = -start.dotProduct(step) / step.getNormSq();
    return start.add(Math.max(centre - 1, Math.min(centre + 1, nearest)), step).getNorm();
  }
}
