package org.fulgur.cli.internal.sweep;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.function.Supplier;
import org.fulgur.Device;
import org.fulgur.InputException;
import org.fulgur.cli.internal.Failures;
import org.fulgur.cli.internal.run.Run;
import org.fulgur.cli.internal.run.RunFolder;
import org.fulgur.cli.internal.run.RunPlan;
import org.fulgur.cli.internal.run.Terminal;

/** One run of a sweep: a point with a seed, in a folder like that of {@code fulgur run}. */
public final class Member {
  private final Sweep sweep;
  private final Point point;
  private final long seed;
  private final Path folder;

  Member(Sweep sweep, Point point, long seed, Path sweepFolder) {
    this.sweep = sweep;
    this.point = point;
    this.seed = seed;
    folder = sweepFolder.resolve("runs").resolve(point.folder()).resolve("seed-" + seed);
  }

  /** Returns whether the results are there, and are those of the present settings. */
  public boolean isFinished() throws IOException {
    return status().outcome() == Outcome.FINISHED;
  }

  /** Returns the values and the seed in words. */
  public String label() {
    return (point.values().isEmpty() ? "" : point.label() + ", ") + "seed " + seed;
  }

  /**
   * Starts or resumes the run, with its messages going to run.log, and records how it ended.
   *
   * @return false if it was stopped before its end
   * @throws FulgurException if it failed
   */
  public boolean run(Supplier<Device> device, Supplier<Optional<String>> stop) throws IOException {
    try (RunFolder claimed = RunFolder.claim(folder);
        PrintWriter log = openLog()) {
      if (isFinished()) {
        return true;
      }
      String name = "";
      try {
        Device chosen = device.get();
        name = chosen.name();
        Terminal terminal = new Terminal(log, log);
        RunPlan plan = plan(terminal);
        record(Outcome.UNFINISHED, name, "");
        boolean done = new Run(plan, claimed, terminal, stop).execute(chosen, Run.Start.RESUME);
        record(done ? Outcome.FINISHED : Outcome.UNFINISHED, name, "");
        return done;
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        log.println("fulgur: " + Failures.message(e));
        record(Outcome.FAILED, name, Failures.message(e));
        throw e;
      }
    }
  }

  Status status() throws IOException {
    Status stored = Status.in(folder);
    boolean stale =
        stored.outcome() == Outcome.FINISHED
            && !(stored.physics().equals(point.physics())
                && Files.exists(folder.resolve(Measurements.SUMMARY)));
    return stale ? new Status(Outcome.UNFINISHED, stored.physics(), stored.device(), "") : stored;
  }

  Point point() {
    return point;
  }

  long seed() {
    return seed;
  }

  Path folder() {
    return folder;
  }

  private RunPlan plan(Terminal terminal) {
    RunPlan plan = sweep.plan(point, seed, terminal::notice);
    if (!Point.physicsOf(plan).equals(point.physics())) {
      throw new InputException(
          "an input file has changed since the sweep was started. Restore it, or start a new"
              + " sweep with another --out.");
    }
    return plan;
  }

  private void record(Outcome outcome, String device, String message) throws IOException {
    new Status(outcome, point.physics(), device, message).store(folder);
  }

  private PrintWriter openLog() throws IOException {
    return new PrintWriter(
        Files.newBufferedWriter(
            folder.resolve("run.log"), StandardOpenOption.CREATE, StandardOpenOption.APPEND),
        true);
  }
}
