package org.fulgur.validation.internal.study;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomAdaptor;
import org.fulgur.Device;
import org.fulgur.InputException;
import org.fulgur.Precision;
import org.fulgur.Simulation;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.potential.Ewald;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.Wolf;
import org.fulgur.structure.Structure;
import org.jspecify.annotations.Nullable;

/** What the parts of one study share: the device, the size, and the silica samples. */
public final class Lab {
  private final Device device;
  private final boolean quick;
  private final Consumer<String> progress;
  private @Nullable Device fine;
  private @Nullable SilicaSamples silica;

  /** Sets a study up. It tells {@code progress} what it is at. */
  public Lab(Device device, boolean quick, Consumer<String> progress) {
    this.device = device;
    this.quick = quick;
    this.progress = progress;
  }

  /** Returns the device as it was chosen, for dynamics, timings and large effects. */
  Device device() {
    return device;
  }

  /** Returns the device in double precision, or as it was chosen if it has none. */
  Device fine() {
    if (fine == null) {
      Device doubled = device.withPrecision(Precision.DOUBLE);
      try {
        energies(doubled, RockSalt.field(Wolf.of(Cutoff.hard(2))), List.of(RockSalt.CELL));
        fine = doubled;
      } catch (InputException noDoubles) {
        fine = device;
      }
    }
    return fine;
  }

  /** Returns the device in double precision, or the reference engine if it has none. */
  Device precise() {
    return fine().precision() == Precision.DOUBLE ? fine() : Device.reference();
  }

  /** Returns the sum that counts as exact on the {@link #fine} device. */
  Ewald ewald() {
    return Ewald.particleMesh(fine().precision() == Precision.DOUBLE ? 1e-7 : 1e-5);
  }

  /** Returns the silica samples, which are drawn once for all parts. */
  SilicaSamples silica() {
    if (silica == null) {
      silica = new SilicaSamples(this);
    }
    return silica;
  }

  /** Returns a generator whose numbers are unrelated to those of neighbouring seeds. */
  static Random random(long seed) {
    return new RandomAdaptor(new MersenneTwister(seed));
  }

  /** Returns the first size in a quick study, and the second in a full one. */
  int size(int ifQuick, int ifFull) {
    return quick ? ifQuick : ifFull;
  }

  void report(String activity) {
    progress.accept(activity);
  }

  /** Returns the sentence that names where sums were taken. */
  static String summedOn(Device used) {
    return Words.of(
        "Atoms are summed on \"%s\" in %s precision.",
        used.name(), used.precision().name().toLowerCase(Locale.ROOT));
  }

  /** Returns the potential energy per atom of configurations of the same atoms. */
  static double[] energies(Device used, ForceField field, List<Structure> configurations) {
    double[] energies = new double[configurations.size()];
    try (Simulation simulation = Simulation.on(used, configurations.get(0), field)) {
      for (int k = 0; k < energies.length; k++) {
        if (k > 0) {
          simulation.setStructure(configurations.get(k));
        }
        energies[k] = simulation.state().potentialEnergy() / configurations.get(k).atomCount();
      }
    }
    return energies;
  }
}
