package org.fulgur.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.fulgur.Device;
import org.fulgur.InputException;
import org.fulgur.Simulation;
import org.fulgur.State;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.cutoff.internal.Checks;
import org.fulgur.internal.ewald.ChargeLayout;
import org.fulgur.potential.Coulomb;
import org.fulgur.potential.Ewald;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.Wolf;
import org.fulgur.structure.Structure;

/**
 * Measures Wolf sums against exact electrostatics on one structure.
 *
 * <p>Only the Coulomb terms are compared, so cores play no part. The exact sum is particle-mesh
 * Ewald at an accuracy of 1e-5, in conducting surroundings.
 */
public final class WolfAudit {
  /** A sum is good enough within this part of the Coulomb energy U, and in pressure of U/V. */
  private static final double ENERGY_LIMIT = 5e-4;

  private static final Set<String> STEPPED =
      Set.of("hard", "shifted-potential", "poly1", "mirrored-poly1", "sine");

  /** How many longer cutoffs, half a bond apart, a recommendation must hold at. */
  private static final int CONFIRMATIONS = 6;

  private static final int RADII = 9;

  /** Cutoffs that the audit adds stop short of this many pairs, which a device can still list. */
  private static final double MOST_PAIRS = 1e8;

  /**
   * How far one Wolf sum is off.
   *
   * @param sum the setting
   * @param energy (U(Wolf) − U(Ewald))/|U(Ewald)|
   * @param force the RMS error over the RMS of the whole force, or over the least force of {@link
   *     Ewald} where that is larger
   * @param pressure P(Wolf) − P(Ewald)
   */
  public record Deviation(Wolf sum, double energy, double force, double pressure) {}

  /**
   * The Coulomb energy of Wolf's original sum, carried to an infinite cutoff.
   *
   * @param from the shortest cutoff of the fit
   * @param to the longest
   * @param last the energy at that cutoff
   * @param law the fit, if the energies settle as a power
   */
  public record Extrapolation(double from, double to, double last, Optional<PowerLaw> law) {}

  private record Outcome(State state, double[] forces) {}

  private final Device device;
  private final Structure charged;
  private final ForceField bare;
  private final Outcome exact;
  private final double forceScale;
  private final double bondLength;
  private final List<String> warnings;

  private WolfAudit(Device device, Structure charged, ForceField field, double rmsForce) {
    this.device = device;
    this.charged = charged;
    double[] charges = charged.charges().orElseThrow();
    if (Arrays.stream(charges).allMatch(q -> q == 0)) {
      throw new InputException("Every charge is 0, so there is nothing to audit.");
    }
    bare = ForceField.of(field.units());
    exact = evaluate(Ewald.particleMesh(Ewald.FINEST_MIXED));
    double squares = Arrays.stream(charges).map(q -> q * q).average().orElseThrow();
    double crowding = Math.pow(charges.length / charged.cell().volume(), 2.0 / 3);
    forceScale = Math.max(rmsForce, field.units().coulombConstant() * squares * crowding / 5);
    ChargeLayout layout = new ChargeLayout(charged.cell().vectors(), charged.positions(), charges);
    bondLength = layout.bondLength();
    warnings = List.copyOf(layout.warnings(bondLength));
  }

  /**
   * Evaluates a structure exactly, with the charges of a force field.
   *
   * @throws InputException if the force field has no Coulomb sum, or does not fit the structure
   */
  public static WolfAudit of(Device device, Structure structure, ForceField field) {
    if (field.coulomb().isEmpty()) {
      throw new InputException("The potential has no Coulomb sum, so there is nothing to audit.");
    }
    ForceField exact = field.withCoulomb(Ewald.particleMesh(Ewald.FINEST_MIXED));
    try (Simulation whole = Simulation.on(device, structure, exact)) {
      double rms = MathArrays.safeNorm(whole.forces()) / Math.sqrt(structure.atomCount());
      return new WolfAudit(device, whole.structure(), field, rms);
    }
  }

  private Outcome evaluate(Coulomb sum) {
    try (Simulation simulation = Simulation.on(device, charged, bare.withCoulomb(sum))) {
      return new Outcome(simulation.state(), simulation.forces());
    }
  }

  /** Returns the exact Coulomb energy. */
  public double exactEnergy() {
    return exact.state().potentialEnergy();
  }

  /** Returns the force that errors are measured against. */
  public double forceScale() {
    return forceScale;
  }

  /** Returns a0, the median distance from a cation to the anions around it. */
  public double bondLength() {
    return bondLength;
  }

  /** Returns a sentence each on a slab, separated charge and merely statistical neutrality. */
  public List<String> warnings() {
    return warnings;
  }

  /** Measures one Wolf sum. */
  public Deviation measure(Wolf sum) {
    Outcome found = evaluate(sum);
    return new Deviation(
        sum,
        (found.state().potentialEnergy() - exactEnergy()) / Math.abs(exactEnergy()),
        MathArrays.distance(found.forces(), exact.forces())
            / (Math.sqrt(charged.atomCount()) * forceScale),
        found.state().pressure() - exact.state().pressure());
  }

  /**
   * Returns the setting to run with: of those whose force has no step, the best at the shortest
   * cutoff that is good enough. That means an energy within 5e-4, a pressure within 5e-4 of |U|/V,
   * and a force within the limit. There is none if the audit has warnings.
   *
   * <p>Errors swing through 0 as the cutoff passes shells of neighbours. So a candidate is measured
   * again at cutoffs up to three bond lengths longer, with k√rc kept, and must be good at all.
   *
   * @param forceLimit the largest relative RMS force error, above 0 and at most 1
   */
  public Optional<Deviation> recommend(List<Deviation> candidates, double forceLimit) {
    Checks.positive("The limit of the force error", forceLimit);
    if (forceLimit > 1) {
      throw new InputException(
          "The limit of the force error is " + forceLimit + ". Give a fraction, as 0.15 for 15 %.");
    }
    return candidates.stream()
        .filter(each -> warnings.isEmpty() && !STEPPED.contains(each.sum().cutoff().name()))
        .filter(each -> excess(each, forceLimit) <= 1)
        .sorted(
            Comparator.<Deviation>comparingDouble(each -> each.sum().cutoff().radius())
                .thenComparingDouble(each -> excess(each, forceLimit)))
        .filter(each -> holdsAtLongerCutoffs(each.sum(), forceLimit))
        .findFirst();
  }

  private boolean holdsAtLongerCutoffs(Wolf sum, double forceLimit) {
    double radius = sum.cutoff().radius();
    return IntStream.rangeClosed(1, CONFIRMATIONS)
        .mapToDouble(k -> radius + k * bondLength / 2)
        .filter(longer -> longer <= longestCutoff())
        .mapToObj(
            longer ->
                sum.withRadius(longer).withDamping(sum.damping() * Math.sqrt(radius / longer)))
        .allMatch(longer -> excess(measure(longer), forceLimit) <= 1);
  }

  private double longestCutoff() {
    double pairsPerCube =
        2 * Math.PI / 3 * Math.pow(charged.atomCount(), 2) / charged.cell().volume();
    return Math.cbrt(MOST_PAIRS / pairsPerCube);
  }

  private double excess(Deviation deviation, double forceLimit) {
    double density = Math.abs(exactEnergy()) / charged.cell().volume();
    double pressure = deviation.pressure() / (density * bare.units().pressurePerEnergyDensity());
    double sums = Math.max(Math.abs(deviation.energy()), Math.abs(pressure));
    return Math.max(sums / ENERGY_LIMIT, deviation.force() / forceLimit);
  }

  /**
   * Fits U(∞) + b/rc^γ to Wolf's original sum with k = 1.2/√(a0 rc), from 8 to 16 a0, as Müser
   * does. A large system gets shorter cutoffs.
   */
  public Extrapolation extrapolate() {
    double to = Math.min(16 * bondLength, longestCutoff());
    double[] radii = new double[RADII];
    double[] energies = new double[RADII];
    for (int k = 0; k < RADII; k++) {
      radii[k] = to * (1 + k / (RADII - 1.0)) / 2;
      Wolf sum =
          Wolf.of(Cutoff.shiftedPotential(radii[k]))
              .withBondLength(bondLength)
              .withDampingLaw(1.2, 0.5);
      energies[k] = evaluate(sum).state().potentialEnergy();
    }
    return new Extrapolation(
        radii[0], to, energies[RADII - 1], PowerLaw.extrapolate(radii, energies));
  }
}
