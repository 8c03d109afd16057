package org.fulgur.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import org.fulgur.InputException;
import org.fulgur.structure.*;
import org.fulgur.structure.internal.Elements;

/** Reads and writes structure files. */
public final class Structures {
  private Structures() {}

  /** Reads a structure. */
  public static Structure read(Path file) {
    return read(file, List.of());
  }

  /** Reads a structure, naming its numbered types. */
  public static Structure read(Path file, List<String> types) {
    List<String> lines;
    try {
      lines = Files.readAllLines(file);
    } catch (IOException e) {
      throw new InputException("Cannot read " + file, e);
    }
    double[] v = new double[9], o = new double[3], x = {}, q = {}, vel = null;
    int[] t = {};
    List<Species> species = new ArrayList<>();
    String section = "";
    for (String raw : lines.subList(1, lines.size())) {
      String line = raw.replaceAll("#.*", "").strip();
      if (line.isEmpty()) continue;
      if (Character.isLetter(line.charAt(0))) { section = line; continue; }
      double[] w = Arrays.stream(line.replaceAll("\\s[a-z].*", "").strip().split("\\s+")).mapToDouble(Double::parseDouble).toArray();
      int i = (int) w[0] - 1;
      if (line.endsWith("atoms")) { t = new int[i + 1]; q = new double[i + 1]; x = new double[3 * i + 3]; }
      else if (line.endsWith("hi")) { int k = line.charAt(line.length() - 3) - 'x'; o[k] = w[0]; v[4 * k] = w[1] - w[0]; }
      else if (line.endsWith("yz")) { v[3] = w[0]; v[6] = w[1]; v[7] = w[2]; }
      else if (section.equals("Masses")) species.add(new Species(types.isEmpty() ? Elements.byMass(w[1]).orElseThrow().name() : types.get(i), w[1]));
      else if (section.equals("Velocities")) { if (vel == null) vel = new double[x.length]; System.arraycopy(w, 1, vel, 3 * i, 3); }
      else if (section.equals("Atoms")) {
        t[i] = (int) w[1] - 1; q[i] = w[2];
        for (int k = 0; k < 3; k++) x[3 * i + k] = w[3 + k] + (w.length > 6 ? w[6] * v[k] + w[7] * v[3 + k] + w[8] * v[6 + k] : 0);
      }
    }
    Structure s = Structure.of(Cell.of(v).withOrigin(o), species, t, x).withCharges(q);
    return vel == null ? s : s.withVelocities(vel);
  }
}
