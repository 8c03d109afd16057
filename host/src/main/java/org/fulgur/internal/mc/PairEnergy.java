package org.fulgur.internal.mc;

import org.fulgur.internal.engine.PairModel;
import org.fulgur.internal.engine.RadialFunction;

/** The energy of one pair, for a {@link JavaWalker}. Many threads may call it. */
public interface PairEnergy {
  /** Returns the energy of two types, with this product of charges, at a distance above 0. */
  double at(int a, int b, double chargeProduct, double r);

  /** Returns the energy from a model's exact functions. */
  static PairEnergy exact(PairModel model) {
    RadialFunction coulomb = model.coulomb();
    return (a, b, product, r) ->
        model.shortRange(a, b).value(r) + (coulomb == null ? 0 : product * coulomb.value(r));
  }
}
