package org.fulgur.internal.jvm;

import java.util.HashMap;
import java.util.Map;
import org.fulgur.internal.engine.PairModel;
import org.fulgur.internal.engine.RadialFunction;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a model.
 *
 * @param shortRange indexed as in the model; empty without a short-range part
 * @param coulomb for unit charges; null without charges
 */
record PairTables(RadialTable[] shortRange, @Nullable RadialTable coulomb) {
  static PairTables of(PairModel model) {
    Map<RadialFunction, RadialTable> made = new HashMap<>();
    double cutoff = model.shortRangeCutoff();
    RadialTable[] shortRange = new RadialTable[cutoff > 0 ? model.shortRange().size() : 0];
    for (int k = 0; k < shortRange.length; k++) {
      shortRange[k] =
          made.computeIfAbsent(
              model.shortRange().get(k), f -> new RadialTable(f, cutoff, model.breaks()));
    }
    RadialFunction coulomb = model.coulomb();
    return new PairTables(
        shortRange,
        coulomb == null ? null : new RadialTable(coulomb, model.coulombCutoff(), model.breaks()));
  }
}
