package org.fulgur.validation.internal.study;

import java.util.List;
import java.util.Locale;

/**
 * The parts of the study, which follows M. H. Müser, "Improved cutoff functions for short-range
 * potentials and the Wolf summation".
 */
public enum Part {
  SHAPES("Cutoff functions"),
  LENNARD_JONES("The Lennard-Jones crystal"),
  ROCK_SALT("Rock salt"),
  RANDOM_DIPOLES("The random-dipole crystal"),
  RANDOM_CHARGES("The random-charge crystal"),
  SILICA("Molten and crystalline silica"),
  CORRELATION("The charge-density autocorrelation"),
  PROPOSALS("The closing proposals");

  private final String title;

  Part(String title) {
    this.title = title;
  }

  /** Returns the heading of the part. */
  public String title() {
    return title;
  }

  /** Returns the number of the part, from 1. */
  public int number() {
    return List.of(values()).indexOf(this) + 1;
  }

  /** Computes the part. */
  public Result run(Lab lab) {
    return switch (this) {
      case SHAPES -> Shapes.run();
      case LENNARD_JONES -> LennardJones.run(lab);
      case ROCK_SALT -> RockSalt.run(lab);
      case RANDOM_DIPOLES -> RandomDipoles.run(lab);
      case RANDOM_CHARGES -> RandomCharges.run(lab);
      case SILICA -> Silica.run(lab);
      case CORRELATION -> ChargeCorrelation.run(lab);
      case PROPOSALS -> proposals(lab);
    };
  }

  private static Result proposals(Lab lab) {
    Result result = new Result();
    MultipleSteps.run(lab, result);
    ExactBlocks.run(lab, result);
    return result;
  }

  /** Returns the name that users type. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
