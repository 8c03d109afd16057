package org.fulgur.io.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fulgur.InputException;
import org.fulgur.Units;
import org.fulgur.io.ReadOptions;
import org.fulgur.structure.Species;
import org.fulgur.structure.internal.Elements;

/**
 * Decides the species of each kind of atom from the user's types, the file's labels and its masses.
 * It refuses where these say nothing or contradict each other.
 */
final class Naming {
  /** How far a file's word can be taken. */
  enum Evidence {
    /** The user's types name the file's type numbers. */
    NUMBERED,
    /** Atoms have symbols, and numbers only order the species. */
    SYMBOLS,
    /** Numbered types that Fulgur wrote, whose names and masses hold as they stand. */
    OWN,
    /** Symbols that Fulgur wrote, whose names and masses hold as they stand. */
    OWN_SYMBOLS
  }

  /** A symbol with a suffix, as in Si1, O2-, Si_pv or SiA. */
  private static final Pattern SUFFIXED =
      Pattern.compile("([A-Za-z]{1,2})(?:[^A-Za-z].*)?|([A-Z][a-z])[A-Z].*");

  private static final double ISOTOPE_RANGE = 0.15;

  private final ReadOptions options;
  private final Evidence evidence;
  private final Consumer<String> notices;
  private final List<Kind> kinds;
  private final boolean reduced;
  private final boolean massesTell;

  Naming(List<Kind> kinds, Evidence evidence, ReadOptions options, Consumer<String> notices) {
    this.kinds = kinds;
    this.evidence = evidence;
    this.options = options;
    this.notices = notices;
    reduced = options.units() == Units.LJ;
    // A mass of exactly 1 marks reduced units, in which no mass tells an element.
    massesTell = !reduced && kinds.stream().noneMatch(kind -> kind.mass() == 1);
  }

  /** Returns the element that a label spells, in any letter case and with any suffix. */
  static Optional<Species> element(String label) {
    Matcher match = SUFFIXED.matcher(label);
    return match.matches()
        ? Elements.bySymbol(match.group(match.group(1) == null ? 2 : 1))
        : Optional.empty();
  }

  /** Returns one species for each kind. Kinds of the same name get the same species. */
  List<Species> species() {
    Map<String, Species> byName = new HashMap<>();
    List<Species> result = new ArrayList<>();
    for (Kind kind : kinds) {
      Species species = resolve(kind);
      Species first = byName.computeIfAbsent(species.name(), name -> species);
      if (Math.abs(first.mass() - species.mass()) > 1e-3 * first.mass()) {
        throw new InputException(
            species.name()
                + " has the two masses "
                + first.mass()
                + " and "
                + species.mass()
                + ". Give it one mass, or give each kind a name of its own");
      }
      result.add(first);
    }
    return result;
  }

  private Species resolve(Kind kind) {
    Optional<String> given = given(kind);
    if ((evidence == Evidence.OWN || evidence == Evidence.OWN_SYMBOLS)
        && !kind.label().isEmpty()
        && !Double.isNaN(kind.mass())) {
      given.ifPresent(name -> requireAgreement(kind, name, Elements.bySymbol(kind.label())));
      return new Species(given.map(this::spelling).orElse(kind.label()), kind.mass());
    }
    if (reduced) {
      String name = given.orElse(kind.label());
      if (name.isEmpty()) {
        throw unnamed(kind);
      }
      return new Species(name, Double.isNaN(kind.mass()) ? 1 : kind.mass());
    }
    Optional<Species> told = told(kind);
    given.ifPresent(name -> requireAgreement(kind, name, told));
    String name = given.map(this::spelling).or(() -> told.map(Species::name)).orElse(kind.label());
    if (name.isEmpty()) {
      throw unnamed(kind);
    }
    return new Species(name, mass(kind, name));
  }

  private String spelling(String name) {
    return reduced ? name : Elements.bySymbol(name).map(Species::name).orElse(name);
  }

  /** Returns the user's name for a kind. */
  private Optional<String> given(Kind kind) {
    List<String> types = options.types();
    if (types.isEmpty()
        || evidence == Evidence.SYMBOLS
        || evidence == Evidence.OWN_SYMBOLS
        || kind.number() < 1) {
      return Optional.empty();
    }
    if (kind.number() <= types.size()) {
      return Optional.of(types.get((int) kind.number() - 1));
    }
    if (kind.label().isEmpty()) {
      throw new InputException(
          "the file has type "
              + kind.number()
              + ", but types names only "
              + types
              + ". Name every type from 1 up");
    }
    return Optional.empty();
  }

  /** Returns the element that the file itself gives a kind. */
  private Optional<Species> told(Kind kind) {
    Optional<Species> byLabel = element(kind.label());
    Optional<Species> byMass = massesTell ? Elements.byMass(kind.mass()) : Optional.empty();
    if (byLabel.isEmpty() || byMass.isEmpty() || byLabel.equals(byMass)) {
      return byLabel.or(() -> byMass);
    }
    String symbol = byMass.get().name();
    if (isIsotope(kind.mass(), byLabel.get())) {
      return byLabel;
    } else if (kind.label().regionMatches(true, 0, symbol, 0, symbol.length())) {
      return byMass; // A force field's label, such as OS for an oxygen.
    }
    throw new InputException(
        describe(kind)
            + " has the mass "
            + kind.mass()
            + ", which is that of "
            + symbol
            + ". Mend the label or the mass");
  }

  private void requireAgreement(Kind kind, String name, Optional<Species> told) {
    Optional<Species> wanted = Elements.bySymbol(name);
    if (wanted.isPresent() && told.isPresent() && !wanted.equals(told)) {
      throw new InputException(
          "types makes type "
              + kind.number()
              + " "
              + name
              + ", but by the file's labels or masses it is "
              + told.get().name()
              + ". Put types in the file's order, or leave it out");
    }
  }

  private double mass(Kind kind, String name) {
    Optional<Species> element = element(name);
    if (Double.isNaN(kind.mass())) {
      return element
          .orElseThrow(
              () ->
                  new InputException(
                      Lines.quote(name)
                          + " is not an element and has no mass. Use an element's symbol, give a mass, or use lj units"))
          .mass();
    }
    if (element.isEmpty() || isIsotope(kind.mass(), element.get())) {
      return kind.mass();
    }
    notices.accept(
        "the mass "
            + kind.mass()
            + " is not that of "
            + name
            + " in g/mol; "
            + element.get().mass()
            + " is used");
    return element.get().mass();
  }

  private static boolean isIsotope(double mass, Species element) {
    return element.name().equals("H")
        ? mass >= 1 && mass < 3.1
        : Math.abs(mass - element.mass()) <= ISOTOPE_RANGE * element.mass();
  }

  private InputException unnamed(Kind kind) {
    String mass =
        Double.isNaN(kind.mass())
            ? "no mass"
            : "a mass, " + kind.mass() + ", that tells no element";
    return new InputException(
        describe(kind)
            + " has no label and "
            + mass
            + ". Name the types in order, as with --types Si,O or types = [\"Si\", \"O\"] in a run file");
  }

  private static String describe(Kind kind) {
    return kind.label().isEmpty()
        ? "type " + kind.number()
        : "the label " + Lines.quote(kind.label());
  }
}
