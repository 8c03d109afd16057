package org.fulgur.validation.internal.bench;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.fulgur.Device;

/**
 * The settings of one call of {@code fulgur bench}, and its output.
 *
 * @param rounds how often contenders take turns
 * @param seconds about how long one turn takes
 * @param lammps whether to compare with LAMMPS where it is installed
 * @param command the words that start Fulgur in a new process
 * @param deviceOptions the options that choose this device there
 */
public record Bench(
    Device device,
    int rounds,
    double seconds,
    boolean lammps,
    List<String> command,
    List<String> deviceOptions,
    PrintWriter out) {

  /** Runs contenders in turn. */
  public Race race(List<Contender> contenders) {
    return Race.of(contenders, rounds, seconds);
  }

  /** Starts a section of the output. */
  public void heading(String format, Object... values) {
    out.println();
    out.println(String.format(Locale.ROOT, format, values));
    out.flush();
  }

  /** Prints one labelled figure. */
  public void line(String label, String format, Object... values) {
    out.println(
        String.format(
            Locale.ROOT, "  %-26s %s", label, String.format(Locale.ROOT, format, values)));
    out.flush();
  }
}
