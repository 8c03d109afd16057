package org.fulgur.potential.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import org.fulgur.InputException;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.internal.engine.PairModel;
import org.fulgur.internal.engine.RadialFunction;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.PairPotential;
import org.fulgur.structure.Species;
import org.fulgur.structure.Structure;
import org.jspecify.annotations.Nullable;

/** Turns a force field and a structure into what an engine needs. */
public final class Resolver {
  private final ForceField field;
  private final Structure structure;
  private final List<String> names;
  private final List<String> notices = new ArrayList<>();
  private final Charges charges;
  private final @Nullable Electrostatics electrostatics;

  private final List<RadialFunction> shortRange;
  private final double[] coreRadii;
  private final SortedSet<Double> breaks = new TreeSet<>();
  private double shortRangeCutoff;
  private double tailEnergy;
  private double tailVirial;

  private Resolver(ForceField field, Structure structure) {
    this.field = field;
    this.structure = structure;
    names = structure.species().stream().map(Species::name).toList();
    Sanity.checkSpecies(field, structure);
    charges = new Charges(field, structure, notices);
    electrostatics =
        field.coulomb().isPresent()
            ? Electrostatics.of(field.coulomb().get(), field, structure, notices)
            : null;
    coreRadii = new double[names.size() * names.size()];
    shortRange = new ArrayList<>(Collections.nCopies(coreRadii.length, Radials.ZERO));
  }

  /**
   * Returns the pair model, the charges and the notices for the user.
   *
   * @throws InputException if the force field cannot describe the structure
   */
  public static Resolved resolve(ForceField field, Structure structure) {
    return new Resolver(field, structure).build();
  }

  private Resolved build() {
    RadialFunction coulomb = null;
    double coulombCutoff = 0;
    double selfEnergy = 0;
    if (electrostatics != null) {
      double constant = field.units().coulombConstant();
      Sanity.checkFunction("the Coulomb term", electrostatics.pair(), field.units(), structure);
      coulomb = new Radials.Scaled(electrostatics.pair(), constant);
      coulombCutoff = electrostatics.pair().range();
      selfEnergy = constant * electrostatics.self() * charges.sumOfSquares();
      breaks.addAll(electrostatics.pair().breaks());
    }
    for (int a = 0; a < names.size(); a++) {
      for (int b = a; b < names.size(); b++) {
        if (charges.of(a).getCount() > 0 && charges.of(b).getCount() > 0) {
          addPair(a, b);
        }
      }
    }
    if (shortRangeCutoff == 0 && coulombCutoff == 0) {
      throw new InputException(
          "No two atoms of the structure interact. Choose a preset, or give a pair potential or a"
              + " Coulomb sum.");
    }
    PairModel model =
        new PairModel(
            names.size(),
            List.copyOf(shortRange),
            shortRangeCutoff,
            coreRadii,
            coulomb,
            coulombCutoff,
            breaks.stream().mapToDouble(Double::doubleValue).toArray(),
            selfEnergy,
            tailEnergy,
            tailVirial,
            electrostatics == null ? null : electrostatics.reciprocal());
    return new Resolved(model, charges.values(), List.copyOf(notices));
  }

  private void addPair(int a, int b) {
    String label = names.get(a) + "-" + names.get(b);
    Optional<PairPotential> given = field.pair(names.get(a), names.get(b));
    if (given.isEmpty()) {
      if (electrostatics == null) {
        notices.add(label + " has no pair potential, so these atoms pass through each other.");
      }
      return;
    }
    if (given.get().includesCoulomb() && electrostatics != null) {
      throw new InputException(
          "The potential of "
              + label
              + " includes the Coulomb term, which the Coulomb sum would count again. Leave the"
              + " sum out, or use a table of the short-range part alone.");
    }
    TruncatedPair pair = truncate(label, given.get());
    Sanity.checkFunction("the pair " + label, pair, field.units(), structure);
    shortRangeCutoff = Math.max(shortRangeCutoff, pair.range());
    breaks.addAll(pair.breaks());
    if (field.hasTailCorrection()) {
      Tail tail = Tail.of(label, pair);
      double count = (a == b ? 1.0 : 2.0) * charges.of(a).getCount() * charges.of(b).getCount();
      tailEnergy += count * tail.energy();
      tailVirial += count * tail.virial();
    }
    RadialFunction function = guard(label, pair, a, b);
    double core = function instanceof Radials.Cored cored ? cored.radius() : tableStart(pair);
    for (int index : new int[] {a * names.size() + b, b * names.size() + a}) {
      shortRange.set(index, function);
      coreRadii[index] = core;
    }
  }

  private TruncatedPair truncate(String label, PairPotential potential) {
    if (potential instanceof TruncatedPair own) {
      return own;
    }
    if (field.shortRange().isEmpty() && Double.isInfinite(potential.range())) {
      throw new InputException(
          "The pair " + label + " has no cutoff. Give the short range a cutoff and a truncation.");
    }
    Cutoff cutoff = field.shortRange().orElseGet(() -> Cutoff.hard(potential.range()));
    if (potential.range() < cutoff.radius() * (1 - 1e-12)) {
      notices.add(
          "The potential of "
              + label
              + " ends at "
              + Figures.of(potential.range(), 7)
              + ", before the cutoff of "
              + cutoff.radius()
              + ", and is truncated there.");
    }
    return new TruncatedPair(potential, cutoff);
  }

  /** Returns the pair with its core if it collapses and cores are wanted; warns if it has none. */
  private RadialFunction guard(String label, TruncatedPair pair, int a, int b) {
    RadialFunction bare = new Radials.Scaled(pair, 1);
    RadialFunction coulomb = Radials.ZERO;
    if (electrostatics != null) {
      double product = charges.of(a).getAverage() * charges.of(b).getAverage();
      coulomb =
          new Radials.Scaled(electrostatics.whole(), field.units().coulombConstant() * product);
    }
    RadialFunction whole = new Radials.Both(bare, coulomb);
    double from = Math.max(pair.range() / Sanity.SHORTEST, tableStart(pair));
    if (!Barrier.collapses(whole, from)) {
      return bare;
    }
    OptionalDouble top = Barrier.top(whole, from, pair.range());
    if (top.isEmpty()) {
      notices.add(
          "The energy of " + label + " falls without bound at short distances, with no barrier.");
      return bare;
    }
    double radius = top.getAsDouble();
    if (field.coreStiffness().isEmpty()) {
      notices.add(
          "The energy of "
              + label
              + " falls without bound behind a barrier at "
              + Figures.of(radius, 3)
              + ". A hot melt can cross it; a core prevents that.");
      return bare;
    }
    requireOneCharge(a);
    requireOneCharge(b);
    breaks.add(radius);
    return new Radials.Cored(
        bare, coulomb, radius, whole.value(radius), field.coreStiffness().getAsDouble());
  }

  private void requireOneCharge(int type) {
    DoubleSummaryStatistics range = charges.of(type);
    if (range.getMin() != range.getMax()) {
      throw new InputException(
          "A core needs one charge for each species, but the charges of "
              + names.get(type)
              + " differ. Give that species a charge in the potential, or leave the core out.");
    }
  }

  /**
   * Returns the distance below which a table is extrapolated, so that users hear of pairs there.
   */
  private static double tableStart(PairPotential potential) {
    if (potential instanceof TruncatedPair truncated) {
      return tableStart(truncated.whole());
    }
    if (potential instanceof Sum sum) {
      return sum.terms().stream().mapToDouble(Resolver::tableStart).max().orElse(0);
    }
    return potential instanceof Table table ? table.start() : 0;
  }
}
