package org.fulgur.potential;

import java.util.List;
import org.fulgur.InputException;
import org.fulgur.Units;
import org.fulgur.cutoff.Cutoff;

/**
 * Published force fields for silica and oxide glasses, in metal units.
 *
 * <p>A truncation is part of a model, so each preset has its published one until you choose
 * another. The parameters were read from public implementations, not from the papers.
 */
public final class ForceFields {
  private static final String PROVENANCE = "; parameters as in public implementations";
  private static final double SILICA_BOND = 1.6;

  /** A exp(−b r) − C/r⁶ + D/r²⁴. */
  private record Walled(String first, String second, double a, double b, double c, double d) {}

  /** An element's charge and its Morse + C/r¹² potential with oxygen. */
  private record Oxide(String element, double charge, double d, double a, double r0, double c) {}

  private static final List<Walled> CHIK =
      List.of(
          new Walled("O", "O", 659.595398, 2.590066, 26.836679, 113),
          new Walled("Si", "O", 27029.419922, 5.158606, 148.099091, 29),
          new Walled("Si", "Si", 3150.462646, 2.851451, 626.751953, 3423200));

  private static final List<Walled> SHIK =
      List.of(
          new Walled("O", "O", 1120.528996, 2.892741833, 26.13207696, 16800),
          new Walled("Si", "O", 23107.84764, 5.097856735, 139.6947857, 66),
          new Walled("Si", "Si", 2797.979165, 4.407320018, 0, 3423204),
          new Walled("O", "Mg", 139373, 6.0395, 79.562, 16800),
          new Walled("Si", "Mg", 516227, 5.3958, 0.0, 16800),
          new Walled("Mg", "Mg", 19669, 4.0, 0.0, 16800),
          new Walled("O", "Ca", 146905, 5.6094, 45.073, 16800),
          new Walled("Si", "Ca", 77366, 5.077, 0.0, 16800),
          new Walled("Ca", "Ca", 21633, 3.2562, 0.0, 16800),
          new Walled("O", "B", 16182, 5.6069, 59.203, 32.0),
          new Walled("B", "B", 1805.5, 3.8228, 69.174, 6000.0),
          new Walled("Li", "B", 4148.6, 3.5726, 102.36, 16800),
          new Walled("Na", "B", 3148.5, 3.6183, 34.0, 16800),
          new Walled("K", "B", 1548.6, 2.7283, 201.36, 16800),
          new Walled("B", "Si", 4798.0, 3.6703, 207.0, 16800),
          new Walled("Mg", "B", 5000.0, 4.0533, 0.736, 16800),
          new Walled("Ca", "B", 848.55, 5.9826, 81.355, 16800),
          new Walled("O", "Li", 6745.2, 4.912, 41.221, 70.0),
          new Walled("Si", "Li", 17284, 4.3848, 0.0, 16800),
          new Walled("Li", "Li", 2323.8, 3.9129, 0.0, 3240),
          new Walled("O", "Na", 1127566, 6.8986, 40.562, 16800),
          new Walled("Si", "Na", 495653, 5.4151, 0.0, 16800),
          new Walled("Na", "Na", 1476.9, 3.4075, 0.0, 16800),
          new Walled("O", "K", 258160, 5.1698, 130.77, 16800),
          new Walled("Si", "K", 268967, 4.3289, 0.0, 16800),
          new Walled("K", "K", 3648.0, 4.4207, 0.0, 16800),
          new Walled("O", "Al", 21740, 5.3054, 65.815, 66.0),
          new Walled("Al", "Al", 1799.1, 3.6778, 100.0, 16800));

  private static final List<Oxide> PEDONE =
      List.of(
          new Oxide("Li", 0.6, 0.001114, 3.429506, 2.681360, 1.0),
          new Oxide("Na", 0.6, 0.023363, 1.763867, 3.006315, 5.0),
          new Oxide("K", 0.6, 0.011612, 2.062605, 3.305308, 5.0),
          new Oxide("Ca", 1.2, 0.030211, 2.241334, 2.923245, 5.0),
          new Oxide("Zr", 2.4, 0.206237, 2.479675, 2.436997, 1.0),
          new Oxide("Al", 1.8, 0.361581, 1.900442, 2.164818, 0.9),
          new Oxide("Si", 2.4, 0.340554, 2.006700, 2.100000, 1.0),
          new Oxide("P", 3.0, 0.831326, 2.585833, 1.800790, 1.0),
          new Oxide("O", -1.2, 0.042395, 1.379316, 3.618701, 22.0));

  private ForceFields() {}

  /** Returns the names of the presets. */
  public static List<String> names() {
    return List.of("bks", "bks-carre", "chik", "shik", "pedone");
  }

  /** Returns the preset with one of the {@link #names}. */
  public static ForceField named(String name) {
    return switch (name) {
      case "bks" -> bks();
      case "bks-carre" -> bksCarre();
      case "chik" -> chik();
      case "shik" -> shik();
      case "pedone" -> pedone();
      default ->
          throw new InputException(
              "There is no preset \""
                  + name
                  + "\". Choose one of "
                  + String.join(", ", names())
                  + ".");
    };
  }

  /**
   * Returns the silica model of van Beest, Kramer and van Santen (1990): the short range shifted at
   * 5.5 Å, a Wolf sum with {@code sw2} at 10 Å, and a core of 100 eV/Å².
   */
  public static ForceField bks() {
    return ForceField.of(Units.METAL)
        .withSource("bks", "van Beest, Kramer and van Santen (1990)" + PROVENANCE)
        .withCharge("Si", 2.4)
        .withCharge("O", -1.2)
        .withPair("Si", "O", Pairs.buckingham(18003.7572, 1 / 4.87318, 133.5381))
        .withPair("O", "O", Pairs.buckingham(1388.7730, 1 / 2.76, 175.0))
        .withShortRange(Cutoff.shiftedPotential(5.5))
        .withCoulomb(silicaWolf())
        .withCore(100);
  }

  /**
   * Returns BKS as Carré and others (2007) truncate it: the short range shifted at 5.5 Å and an
   * undamped Coulomb term force-shifted at 10.17 Å, both smoothed over 0.5 Å, with no self term.
   */
  public static ForceField bksCarre() {
    return smoothed(bks(), 5.5, 10.17, 0.5)
        .withSource(
            "bks-carre",
            "van Beest, Kramer and van Santen (1990), truncated as by Carré and others (2007)"
                + PROVENANCE);
  }

  /**
   * Returns the silica model of Carré and others (2008): the short range shifted at 6.5 Å, and the
   * Wolf sum of {@link #bks}.
   */
  public static ForceField chik() {
    return walled(CHIK)
        .withSource("chik", "Carré and others (2008)" + PROVENANCE)
        .withCharge("Si", 1.910418)
        .withCharge("O", -0.955209)
        .withShortRange(Cutoff.shiftedPotential(6.5))
        .withCoulomb(silicaWolf());
  }

  /**
   * Returns the model of Sundararaman and others (2018 to 2021) for oxides of Si, Al, B, Li, Na, K,
   * Mg and Ca. It is truncated like {@link #bksCarre}, at 8 and 10 Å with a smoothing of 0.2 Å.
   * Oxygen's charge makes the structure neutral.
   */
  public static ForceField shik() {
    return smoothed(walled(SHIK), 8, 10, 0.2)
        .withSource("shik", "Sundararaman and others (2018 to 2021)" + PROVENANCE)
        .withCharge("Si", 1.7755)
        .withCharge("Al", 1.6334)
        .withCharge("B", 1.6126)
        .withCharge("Li", 0.5727)
        .withCharge("Na", 0.6018)
        .withCharge("K", 0.6849)
        .withCharge("Mg", 1.0850)
        .withCharge("Ca", 1.4977)
        .withNeutralizingSpecies("O");
  }

  /**
   * Returns the model of Pedone and others (2006) for oxides of Li, Na, K, Ca, Zr, Al, Si and P:
   * the short range shifted at 5.5 Å, and the damped shifted force at 8 Å with k = 0.25/Å.
   */
  public static ForceField pedone() {
    ForceField field =
        ForceField.of(Units.METAL)
            .withSource("pedone", "Pedone and others (2006)" + PROVENANCE)
            .withShortRange(Cutoff.shiftedPotential(5.5))
            .withCoulomb(Wolf.of(Cutoff.shiftedForce(8)).withDamping(0.25));
    for (Oxide row : PEDONE) {
      PairPotential bond = Pairs.morse(row.d(), row.a(), row.r0());
      field =
          field
              .withCharge(row.element(), row.charge())
              .withPair(row.element(), "O", bond.plus(Pairs.inversePower(row.c(), 12)));
    }
    return field;
  }

  private static Wolf silicaWolf() {
    return Wolf.of(Cutoff.stillingerWeber(2, 10)).withBondLength(SILICA_BOND);
  }

  private static ForceField smoothed(
      ForceField field, double shortRange, double coulomb, double gamma) {
    return field
        .withShortRange(Cutoff.shiftedPotential(shortRange).withSmoothing(gamma))
        .withCoulomb(Wolf.of(Cutoff.shiftedForce(coulomb).withSmoothing(gamma)).withDamping(0));
  }

  private static ForceField walled(List<Walled> rows) {
    ForceField field = ForceField.of(Units.METAL);
    for (Walled row : rows) {
      PairPotential buckingham = Pairs.buckingham(row.a(), 1 / row.b(), row.c());
      field =
          field.withPair(
              row.first(), row.second(), buckingham.plus(Pairs.inversePower(row.d(), 24)));
    }
    return field;
  }
}
