package org.fulgur.mc;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.fulgur.InputException;
import org.fulgur.md.internal.Arguments;
import org.fulgur.potential.Ewald;

/**
 * An immutable description of Metropolis Monte Carlo. A step is a sweep: as many trial moves of
 * single atoms as there are atoms, and at constant pressure one trial of the volume.
 *
 * <pre>{@code
 * MonteCarlo.nvt(3580);
 * MonteCarlo.npt(3580, 1).equilibration(500);
 * MonteCarlo.nvt(3580).exact(true); // moves by the Wolf sum, and samples the Ewald energy
 * }</pre>
 *
 * Numbers are in the units of the force field: K, bar and Å, or reduced. Runs with equal
 * descriptions that follow each other continue one Markov chain.
 */
public final class MonteCarlo {
  private static final long EQUILIBRATION = 100;
  private static final double ACCURACY = 1e-5;

  private record Bath(double from, double to, OptionalDouble pressure) {}

  private record Blocks(boolean exact, double accuracy, OptionalInt length) {}

  private record Settings(Bath bath, long equilibration, OptionalDouble stepSize, Blocks blocks) {}

  private final Settings settings;

  private MonteCarlo(Bath bath, long equilibration, OptionalDouble stepSize, Blocks blocks) {
    settings = new Settings(bath, equilibration, stepSize, blocks);
  }

  /** Returns sampling at constant temperature and volume. */
  public static MonteCarlo nvt(double temperature) {
    return nvt(temperature, temperature);
  }

  /** Returns annealing at constant volume: the temperature goes linearly over the run. */
  public static MonteCarlo nvt(double from, double to) {
    return in(from, to, OptionalDouble.empty());
  }

  /**
   * Returns sampling at constant temperature and pressure. The cell keeps its shape. A step in ln V
   * is accepted with min(1, exp(−[ΔU + P ΔV]/kT + (N + 1) Δ ln V)).
   */
  public static MonteCarlo npt(double temperature, double pressure) {
    return npt(temperature, temperature, pressure);
  }

  /** Returns annealing at constant pressure: the temperature goes linearly over the run. */
  public static MonteCarlo npt(double from, double to, double pressure) {
    if (!Double.isFinite(pressure)) {
      throw new InputException("The pressure is " + pressure + ". Give a number.");
    }
    return in(from, to, OptionalDouble.of(pressure));
  }

  private static MonteCarlo in(double from, double to, OptionalDouble pressure) {
    return new MonteCarlo(
        new Bath(
            Arguments.positive("temperature", from),
            Arguments.positive("temperature", to),
            pressure),
        from == to ? EQUILIBRATION : Long.MAX_VALUE,
        OptionalDouble.empty(),
        new Blocks(false, ACCURACY, OptionalInt.empty()));
  }

  /** Returns the temperature at the start of a run. */
  public double startTemperature() {
    return settings.bath().from();
  }

  /** Returns the temperature at the end of a run. */
  public double endTemperature() {
    return settings.bath().to();
  }

  /** Returns the pressure; there is none at constant volume. */
  public OptionalDouble pressure() {
    return settings.bath().pressure();
  }

  /**
   * Returns this with another number of first sweeps, during which the step sizes and the block
   * length adapt. Those sweeps are not exact samples. With 0, nothing ever adapts.
   */
  public MonteCarlo equilibration(long sweeps) {
    if (sweeps < 0) {
      throw new InputException("The equilibration has " + sweeps + " sweeps. Give 0 or more.");
    }
    return new MonteCarlo(settings.bath(), sweeps, settings.stepSize(), settings.blocks());
  }

  /** Returns the sweeps of equilibration: unless set, 100, and in a ramp all of them. */
  public long equilibration() {
    return settings.equilibration();
  }

  /** Returns this with the longest move along a cell vector that every species starts from. */
  public MonteCarlo stepSize(double length) {
    OptionalDouble size = OptionalDouble.of(Arguments.positive("step size", length));
    return new MonteCarlo(settings.bath(), settings.equilibration(), size, settings.blocks());
  }

  /** Returns the first step size, if it was set. Otherwise that of an earlier run is taken over. */
  public OptionalDouble stepSize() {
    return settings.stepSize();
  }

  /**
   * Returns this with or without the Ewald correction (Müser, "Improved cutoff functions for
   * short-range potentials and the Wolf summation"). With it, a block of moves under the Wolf sum
   * is one trial, accepted with min(1, exp(−ΔW/kT)) for W = U(Ewald) − U(Wolf). The run then
   * samples and reports the Ewald energy, however poor the Wolf sum is. If the force field has an
   * Ewald sum, that is the one sampled, and Fulgur chooses the Wolf sum.
   */
  public MonteCarlo exact(boolean exact) {
    return with(new Blocks(exact, accuracy(), blockLength()));
  }

  /** Returns whether blocks of Wolf moves are tested against the Ewald energy. */
  public boolean isExact() {
    return settings.blocks().exact();
  }

  /** Returns this with another {@link Ewald#accuracy()} for correcting a Wolf force field. */
  public MonteCarlo accuracy(double accuracy) {
    return with(new Blocks(isExact(), Ewald.of(accuracy).accuracy(), blockLength()));
  }

  /** Returns the accuracy of the correction, which unless it was set is 1e-5. */
  public double accuracy() {
    return settings.blocks().accuracy();
  }

  /**
   * Returns this with a block length that does not adapt. It is rounded so that a sweep is a whole
   * number of blocks; {@link Acceptance#blockLength()} tells the result.
   */
  public MonteCarlo blockLength(int trials) {
    if (trials < 1) {
      throw new InputException("The block length is " + trials + ". Give 1 trial move or more.");
    }
    return with(new Blocks(isExact(), accuracy(), OptionalInt.of(trials)));
  }

  /** Returns the trial moves in a block, if their number was set. */
  public OptionalInt blockLength() {
    return settings.blocks().length();
  }

  private MonteCarlo with(Blocks blocks) {
    return new MonteCarlo(settings.bath(), settings.equilibration(), settings.stepSize(), blocks);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof MonteCarlo that && settings.equals(that.settings);
  }

  @Override
  public int hashCode() {
    return settings.hashCode();
  }

  @Override
  public String toString() {
    return (isExact() ? "exact " : "")
        + (pressure().isPresent() ? "NPT" : "NVT")
        + (" Monte Carlo at " + startTemperature())
        + (startTemperature() == endTemperature() ? "" : " to " + endTemperature())
        + (pressure().isPresent() ? " and the pressure " + pressure().getAsDouble() : "");
  }
}
