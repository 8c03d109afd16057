package org.fulgur.io.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fulgur.Units;
import org.fulgur.io.FileFormat;
import org.fulgur.io.Frame;
import org.fulgur.io.ReadOptions;
import org.fulgur.structure.Cell;
import org.fulgur.structure.Species;
import org.fulgur.structure.Structure;
import org.fulgur.structure.internal.Elements;

/** Reads plain XYZ, and extended XYZ as libAtoms specifies it. */
final class XyzReader extends TextSource {
  /** ASE's unit of velocity, √(eV/u), in Å/ps. Its files hold momenta in u times this unit. */
  static final double ASE_VELOCITY = 1 / Math.sqrt(Units.METAL.energyPerMassVelocitySquared());

  XyzReader(Lines lines, ReadOptions options) {
    super(FileFormat.XYZ, lines, options);
  }

  @Override
  Frame read(long index) {
    lines.require("the number of atoms");
    if (lines.count() != 1) {
      throw lines.error(
          "expected a frame's number of atoms, but found "
              + Lines.quote(lines.text())
              + ". Check the count above");
    }
    AtomTable table = new AtomTable(lines, lines.integer(0));
    XyzComment comment = new XyzComment(lines, commentLine());
    Cell cell = cell(comment);
    boolean own = comment.has(XyzWriter.MARK);
    // Other programs write times in units that they do not name.
    double time = own && comment.has("time") ? comment.numbers("time", 1)[0] : Double.NaN;
    boolean momenta = comment.column(3, "momenta") >= 0;
    if (!momenta && comment.column(3, "velo", "vel", "velocities", "velocity") >= 0) {
      lines.notice(
          "the velocities are left out, because XYZ does not tell their unit; momenta in ASE's units are read");
    }
    atoms(table, comment, own);
    boolean numbered = table.kinds().stream().allMatch(kind -> kind.label().isEmpty());
    Naming.Evidence evidence =
        numbered && !useAtomicNumbers(table.kinds())
            ? Naming.Evidence.NUMBERED
            : Naming.Evidence.SYMBOLS;
    if (own && !numbered && comment.column(1, "masses") >= 0) {
      evidence = Naming.Evidence.OWN_SYMBOLS;
    }
    Structure structure = table.build(cell, evidence, options);
    if (momenta && comment.column(1, "masses", "mass") < 0) {
      structure = divideByMass(structure);
    }
    return new Frame(comment.step(index), time, structure);
  }

  /** Returns the comment. After a blank line, the next one is the comment unless it is an atom. */
  private String commentLine() {
    if (lines.nextRaw() && !lines.isBlank()) {
      return lines.text();
    }
    lines.require("the first atom");
    if (lines.count() >= 4
        && !lines.text().contains("=")
        && IntStream.of(1, 2, 3).anyMatch(lines::isNumber)
        && !lines.startsWithLetter(1)) {
      lines.hold();
      return "";
    }
    return lines.text();
  }

  private Cell cell(XyzComment comment) {
    if (!comment.has("lattice")) {
      return options
          .cell()
          .orElseThrow(
              () ->
                  lines.error(
                      "the XYZ file has no cell. Put Lattice=\"ax ay az bx by bz cx cy cz\" on this line, or add it with 'fulgur convert IN OUT --cell LX,LY,LZ'"));
    }
    if (comment.value("pbc").toLowerCase(Locale.ROOT).contains("f")) {
      lines.notice("the cell is not periodic in every direction; Fulgur takes it as periodic");
    }
    double[] origin =
        comment.value("origin").matches("[\\[{\\s]*[-+.\\d].*")
            ? comment.numbers("origin", 3)
            : new double[3];
    return Lattices.cell(lines, comment.numbers("lattice", 9), origin);
  }

  private void atoms(AtomTable table, XyzComment comment, boolean own) {
    int position = comment.column(3, "pos", "positions");
    int symbol = comment.column(1, "species", "element", "symbols");
    int atomicNumber = comment.column(1, "z", "numbers");
    int type = comment.column(1, "lammps_type", "type");
    int mass = comment.column(1, "masses", "mass");
    int id = comment.column(1, "id");
    int charge = comment.column(1, "initial_charges", "charges", "charge", "q");
    int momentum = comment.column(3, "momenta");
    if (position < 0 || (symbol < 0 && atomicNumber < 0 && type < 0)) {
      throw lines.error("Properties needs pos:R:3 and one of species:S:1, Z:I:1 and type:I:1");
    }
    int width = comment.has("properties") ? comment.width() : 0;
    while (table.nextRow()) {
      if (lines.count() == 1 && lines.isNumber(0)) {
        throw lines.error(
            "the frame is cut off after " + table.size() + " of " + table.expected() + " atoms");
      }
      width = width > 0 ? width : Math.max(4, lines.count());
      lines.requireCount(width, "an atom");
      double weight = mass < 0 ? Double.NaN : lines.real(mass);
      Kind kind =
          kind(symbol < 0 && atomicNumber < 0 ? type : symbol, atomicNumber, type, weight, own);
      table.add(kind, lines.real(position), lines.real(position + 1), lines.real(position + 2));
      if (id >= 0) {
        table.setId(lines.integer(id));
      }
      if (charge >= 0) {
        table.setCharge(lines.real(charge));
      }
      if (momentum >= 0) {
        table.setVelocity(
            table.size() - 1,
            momentum,
            momentum + 1,
            momentum + 2,
            ASE_VELOCITY / (mass < 0 ? 1 : weight));
      }
    }
  }

  private Kind kind(int symbol, int atomicNumber, int type, double mass, boolean own) {
    long order = type >= 0 && lines.isNumber(type) ? lines.integer(type) : 0;
    if (symbol < 0) {
      long z = lines.integer(atomicNumber);
      Species element =
          Elements.byNumber(z)
              .orElseThrow(() -> lines.error("no element has the atomic number " + z));
      return new Kind(order, element.name(), mass);
    }
    if (!own && lines.isNumber(symbol)) {
      if (lines.integer(symbol) < 1) {
        throw lines.error("types are counted from 1, but this one is " + lines.integer(symbol));
      }
      return new Kind(lines.integer(symbol), "", mass);
    }
    String label = lines.word(symbol);
    boolean serial =
        !own
            && options.units() == Units.METAL
            && Character.isDigit(label.charAt(label.length() - 1));
    return new Kind(
        order, serial ? Naming.element(label).map(Species::name).orElse(label) : label, mass);
  }

  /** Takes numbers as atomic numbers if they cannot be the user's types but are their elements. */
  private boolean useAtomicNumbers(List<Kind> kinds) {
    List<Species> named =
        options.types().stream().flatMap(name -> Elements.bySymbol(name).stream()).toList();
    boolean atomic =
        kinds.stream().anyMatch(kind -> kind.number() > options.types().size())
            && kinds.stream()
                .allMatch(
                    kind -> Elements.byNumber(kind.number()).filter(named::contains).isPresent());
    if (atomic) {
      kinds.replaceAll(
          kind -> new Kind(0, Elements.byNumber(kind.number()).orElseThrow().name(), kind.mass()));
    }
    return atomic;
  }

  private Structure divideByMass(Structure structure) {
    double[] values = structure.velocities().orElseThrow();
    int[] types = structure.types();
    Arrays.setAll(values, i -> values[i] / structure.species().get(types[i / 3]).mass());
    return lines.at(lines.lineNumber(), () -> structure.withVelocities(values));
  }
}
