package org.fulgur.io.internal;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fulgur.InputException;
import org.fulgur.potential.PairPotential;
import org.fulgur.potential.Pairs;

/** Parses a LAMMPS pair table file: sections of a keyword, a parameter line and N rows. */
public final class PairTableParser {
  private static final int MAX_ROWS = 5_000_000;
  private static final double EV_PER_KCAL_MOL = 4184 / (6.02214076e4 * 1.602176634);
  private static final Pattern UNITS = Pattern.compile("UNITS:\\s*(\\S+)");

  /** One table's columns. */
  public record Section(String name, double[] distances, double[] energies, double[] forces) {
    /** Returns the interpolated potential, or refuses the columns. */
    public PairPotential potential() {
      return Pairs.table(name, distances, energies, forces);
    }
  }

  private final Path file;
  private final Lines lines;
  private double energyUnit = 1;

  private PairTableParser(Path file, Reader reader) {
    this.file = file;
    lines = new Lines(file, reader, notice -> {});
  }

  /** Returns the one or more sections of a file by keyword. */
  public static Map<String, Section> parse(Path file) {
    try (Reader reader = TextFiles.decode(TextFiles.open(file))) {
      return new PairTableParser(file, reader).sections();
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private Map<String, Section> sections() {
    if (lines.nextRaw()) {
      readUnits(lines.text());
      lines.hold();
    }
    Map<String, Section> sections = new LinkedHashMap<>();
    while (lines.next()) {
      String keyword = lines.word(0);
      sections.putIfAbsent(keyword, section(keyword));
    }
    if (sections.isEmpty()) {
      throw new InputException(file + " holds no pair table. Is it the right file?");
    }
    return sections;
  }

  private Section section(String keyword) {
    int words = lines.next() ? lines.count() : 0;
    int rows = 0;
    DoubleUnaryOperator spacing = null;
    for (int i = 0; i < words; i += lines.word(i).equals("N") ? 2 : 3) {
      switch (lines.word(i)) {
        case "N" -> rows = rowCount(lines.integer(i + 1));
        case "R", "RSQ" -> spacing = spacing(i);
        case "FPRIME" -> lines.unbounded(i + 2);
        case "BITMAP" -> throw lines.error("BITMAP tables are not read. Write it with R or RSQ");
        default -> throw missingParameters(keyword);
      }
    }
    if (rows == 0) {
      throw missingParameters(keyword);
    }
    double[] distances = new double[rows];
    double[] energies = new double[rows];
    double[] forces = new double[rows];
    for (int i = 0; i < rows; i++) {
      if (!lines.next() || lines.count() < 4) {
        throw lines.error(
            "row "
                + (i + 1)
                + " of "
                + rows
                + " of the table "
                + Lines.quote(keyword)
                + " is missing or short. Each needs an index, a distance, an energy and a force");
      }
      distances[i] = spacing == null ? lines.real(1) : spacing.applyAsDouble(i / (rows - 1.0));
      energies[i] = energyUnit * lines.unbounded(2);
      forces[i] = energyUnit * lines.unbounded(3);
    }
    return new Section(keyword + " of " + file.getFileName(), distances, energies, forces);
  }

  private int rowCount(long count) {
    if (count < 2 || count > MAX_ROWS) {
      throw lines.error("N must be a whole number from 2 to " + MAX_ROWS);
    }
    return (int) count;
  }

  /** Returns the distance at each fraction of the way through the rows. */
  private DoubleUnaryOperator spacing(int at) {
    double low = lines.real(at + 1);
    double high = lines.real(at + 2);
    if (low < 0 || high <= low) {
      throw lines.error(lines.word(at) + " needs the first distance and then a larger last one");
    }
    return lines.word(at).equals("R")
        ? t -> low * (1 - t) + high * t
        : t -> Math.sqrt(low * low * (1 - t) + high * high * t);
  }

  private void readUnits(String line) {
    Matcher tag = UNITS.matcher(line);
    if (tag.find()) {
      energyUnit =
          switch (tag.group(1)) {
            case "metal", "lj" -> 1;
            case "real" -> EV_PER_KCAL_MOL;
            default ->
                throw lines.error(
                    "the units are "
                        + Lines.quote(tag.group(1))
                        + ". Write the table in metal units");
          };
    }
  }

  private InputException missingParameters(String keyword) {
    return lines.error(
        "a line such as \"N 1000 R 0.5 10\" must follow the keyword "
            + Lines.quote(keyword)
            + ". If that is no keyword, correct N above it or start its line with #");
  }
}
