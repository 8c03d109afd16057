package org.fulgur.validation.internal.reference;

import org.fulgur.internal.engine.PairModel;
import org.fulgur.internal.engine.SystemSpec;
import org.fulgur.internal.jvm.ForceEvaluator;
import org.fulgur.internal.jvm.JavaBackend;
import org.fulgur.internal.mc.PairEnergy;

/** The engine that all others are checked against. The library finds it as a service. */
public final class ReferenceBackend extends JavaBackend {
  /** Creates the backend; it holds nothing. */
  public ReferenceBackend() {}

  @Override
  public String name() {
    return "reference";
  }

  @Override
  public String description() {
    return "plain Java with exact functions in double precision; slow, for checks";
  }

  @Override
  protected ForceEvaluator evaluator(SystemSpec system) {
    return new ExactEvaluator(system);
  }

  @Override
  protected PairEnergy pairEnergy(PairModel model) {
    return PairEnergy.exact(model);
  }
}
