package org.fulgur.internal.opencl.fit;

import java.util.Arrays;
import org.fulgur.internal.engine.PairModel;
import org.fulgur.internal.engine.SystemSpec;
import org.fulgur.internal.opencl.runtime.Real;

/**
 * A system's pair functions in the form that the kernels evaluate, checked against the exact ones.
 *
 * @param length the kernels' unit of length, whose inverse is exact in their precision
 * @param atomCharges whether charges differ within a species
 * @param near the table, which serves any pair
 * @param far the polynomial, which serves distant pairs faster
 */
public record PairFit(double length, boolean atomCharges, NearTable near, FarFit far) {
  /** Fits a system's functions, or refuses if that is impossible within the error bound. */
  public static PairFit of(SystemSpec system, Real real) {
    PairModel model = system.model();
    double[] typeCharges = new double[model.typeCount()];
    for (int i = 0; i < system.atomCount(); i++) {
      typeCharges[system.types()[i]] = system.charges()[i];
    }
    boolean atomCharges = false;
    for (int i = 0; i < system.atomCount(); i++) {
      atomCharges |= typeCharges[system.types()[i]] != system.charges()[i];
    }
    if (atomCharges) {
      Arrays.fill(typeCharges, 0);
    }
    double unit = model.shortRangeCutoff() > 0 ? model.shortRangeCutoff() : model.cutoff();
    double length = 1 / real.round(1 / unit);
    Accuracy accuracy = Accuracy.of(model, real);
    return new PairFit(
        length,
        atomCharges,
        NearTable.of(model, typeCharges, length, accuracy, real),
        FarFit.of(model, length, accuracy, real));
  }
}
