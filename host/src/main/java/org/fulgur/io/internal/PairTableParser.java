package org.fulgur.io.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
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
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  /** One table's columns. */
  public record Section(String name, double[] distances, double[] energies, double[] forces) {
    /** Returns the interpolated potential, or refuses the columns. */
    public PairPotential potential() {
      return Pairs.table(name, distances, energies, forces);
    }
  }

  private final Path file;
  private final BufferedReader reader;
  private int lineNumber;
  private double energyUnit = 1;

  private PairTableParser(Path file, BufferedReader reader) {
    this.file = file;
    this.reader = reader;
  }

  /** Returns the one or more sections of a file by keyword. */
  public static Map<String, Section> parse(Path file) {
    try (BufferedReader reader = new BufferedReader(TextFiles.decode(TextFiles.open(file)))) {
      return new PairTableParser(file, reader).sections();
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private Map<String, Section> sections() throws IOException {
    Map<String, Section> sections = new LinkedHashMap<>();
    for (String[] words = next(); words.length > 0; words = next()) {
      sections.putIfAbsent(words[0], section(words[0]));
    }
    if (sections.isEmpty()) {
      throw new InputException(file + " holds no pair table. Is it the right file?");
    }
    return sections;
  }

  private Section section(String keyword) throws IOException {
    String[] parameters = next();
    int rows = 0;
    DoubleUnaryOperator spacing = null;
    for (int i = 0; i < parameters.length; i += parameters[i].equals("N") ? 2 : 3) {
      switch (parameters[i]) {
        case "N" -> rows = rowCount(number(parameters, i + 1));
        case "R", "RSQ" -> spacing = spacing(parameters, i);
        case "FPRIME" -> number(parameters, i + 2);
        case "BITMAP" -> throw refusal("BITMAP tables are not read. Write it with R or RSQ.");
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
      String[] row = next();
      if (row.length < 4) {
        throw refusal(
            "Row "
                + (i + 1)
                + " of "
                + rows
                + " of the table "
                + keyword
                + " is missing or short. Each needs an index, a distance, an energy and a force.");
      }
      distances[i] = spacing == null ? number(row, 1) : spacing.applyAsDouble(i / (rows - 1.0));
      energies[i] = energyUnit * number(row, 2);
      forces[i] = energyUnit * number(row, 3);
    }
    return new Section(keyword + " of " + file.getFileName(), distances, energies, forces);
  }

  private int rowCount(double count) {
    if (count != Math.rint(count) || count < 2 || count > MAX_ROWS) {
      throw refusal("N must be a whole number from 2 to " + MAX_ROWS + ".");
    }
    return (int) count;
  }

  /** Returns the distance at each fraction of the way through the rows. */
  private DoubleUnaryOperator spacing(String[] parameters, int at) {
    double low = number(parameters, at + 1);
    double high = number(parameters, at + 2);
    if (low < 0 || high <= low) {
      throw refusal(parameters[at] + " needs the first distance and then a larger last one.");
    }
    return parameters[at].equals("R")
        ? t -> low * (1 - t) + high * t
        : t -> Math.sqrt(low * low * (1 - t) + high * high * t);
  }

  private double number(String[] words, int at) {
    String word = at < words.length ? words[at] : "";
    try {
      double value = Double.parseDouble(word);
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw notANumber(word);
    }
    throw notANumber(word);
  }

  /** Returns the words of the next line that has any, or none at the end of the file. */
  private String[] next() throws IOException {
    for (String line = reader.readLine(); line != null; line = reader.readLine()) {
      if (++lineNumber == 1) {
        readUnits(line);
      }
      int comment = line.indexOf('#');
      String text = comment < 0 ? line : line.substring(0, comment);
      if (!text.isBlank()) {
        return Arrays.stream(BLANKS.split(text, -1))
            .filter(word -> !word.isEmpty())
            .toArray(String[]::new);
      }
    }
    return new String[0];
  }

  private void readUnits(String line) {
    Matcher tag = UNITS.matcher(line);
    if (tag.find()) {
      energyUnit =
          switch (tag.group(1)) {
            case "metal", "lj" -> 1;
            case "real" -> EV_PER_KCAL_MOL;
            default ->
                throw refusal("Its units are " + tag.group(1) + ". Write it in metal units.");
          };
    }
  }

  private InputException notANumber(String word) {
    return refusal("Found \"" + word + "\" where a finite number belongs.");
  }

  private InputException missingParameters(String keyword) {
    return refusal(
        "A line such as \"N 1000 R 0.5 10\" must follow the keyword \""
            + keyword
            + "\". If that is no keyword, correct N above it or start its line with #.");
  }

  private InputException refusal(String problem) {
    return new InputException(file + ", line " + lineNumber + ": " + problem);
  }
}
