package org.fulgur.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fulgur.Checkpoint;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Submits sweeps to the real one-node Slurm of scripts/test-slurm. */
@Timeout(400)
class SlurmTest {
  /** A single run, with few files to write. */
  private static final String ONE_RUN =
      Runs.THREE_STAGES.replace("checkpoint_every = 25", "")
          + """
          [analysis]
          enabled = false
          report = false
          [sweep]
          seeds = 1
          """;

  @TempDir static Path scratch;
  private static Process cluster;
  private static List<ProcessHandle> daemons = List.of();

  @TempDir Path temp;

  private record Answer(int status, String text) {}

  @BeforeAll
  static void startSlurm() throws IOException {
    String script = System.getProperty("fulgur.root") + "/scripts/test-slurm";
    cluster = new ProcessBuilder(script, scratch.toString()).redirectErrorStream(true).start();
    List<String> said = new ArrayList<>();
    boolean ready = cluster.inputReader().lines().peek(said::add).anyMatch("ready"::equals);
    assertThat(ready).as(String.join("\n", said)).isTrue();
    daemons = cluster.children().toList();
  }

  @AfterAll
  static void stopSlurm() throws Exception {
    cluster.getOutputStream().close();
    assertThat(cluster.waitFor()).isZero();
    assertThat(daemons).noneMatch(ProcessHandle::isAlive);
  }

  @Test
  void theDaemonsListenOnLoopbackOnly() throws Exception {
    List<String> addresses =
        call("ss", "-Htulnp")
            .lines()
            .filter(
                line -> daemons.stream().anyMatch(each -> line.contains("pid=" + each.pid() + ",")))
            .map(line -> line.split("\\s+")[4])
            .toList();
    assertThat(addresses).hasSize(2).allMatch(address -> address.startsWith("127."));
  }

  @Test
  void arraysGiveTheLocalResultsWhateverThePathsHold() throws Exception {
    Path odd = Files.createDirectory(temp.resolve("a b'c\"d $(touch x) `y` %j 5%\n#SBATCH --hold"));
    Path file = Runs.write(odd, Sweeps.SIX_RUNS + "[analysis]\nreport = false\n");
    Path out = odd.resolve("out %A $HOME");
    Sweeps.succeed(file, temp.resolve("local"));
    Sweeps.succeed(file, out, "--seeds=1", "--vary=structure.density=0.8");

    // Five runs are left, and this cluster takes four in an array.
    String comment = "it's $HOME; \"100%\"";
    Answer submitted =
        sweep(
            file,
            out,
            "--gpu=any",
            "--wall-time=1h",
            "--sbatch=--comment=" + comment,
            "--sbatch=--hold");
    assertThat(submitted.text()).contains("with 4 of the runs", "with 1 of the runs");
    assertThat(call("squeue", "-h", "-r", "-o", "%b|%l|%k").lines())
        .filteredOn(line -> line.matches(".*gpu:1\\|1:00:00\\|" + Pattern.quote(comment)))
        .hasSize(5);
    Answer again = sweep(file, out);
    assertThat(again.text()).contains("Slurm still has jobs of this sweep");
    assertThat(again.status()).isEqualTo(2);

    Files.writeString(file, "The waiting jobs must not read this.");
    call(
        "scontrol", "release", String.join(",", call("squeue", "-h", "-o", "%F").lines().toList()));
    awaitEmptyQueue();
    assertThat(logs(out))
        .contains(
            "6 of 6 runs finished", "density = 0.9, seed 3: finished", "This job holds a GPU");
    Sweeps.assertSameResults(out, temp.resolve("local"));
  }

  @Test
  void aJobThatIsWarnedRequeuesItselfAndEndsWithTheSameBits() throws Exception {
    Path file = Runs.write(temp, ONE_RUN);
    Path out = temp.resolve("out");
    Path run = out.resolve("runs/seed-1");
    String[] longer = {"--set=stage.2.steps=10000", "--set=output.trajectory_every=1000"};
    String job = array(sweep(file, out, longer));
    Sweeps.awaitLastStage(run);
    call("scancel", "--batch", "--signal=USR1", job);
    Sweeps.succeed(file, temp.resolve("local"), longer);
    awaitEmptyQueue();

    assertThat(logs(out))
        .containsSubsequence("seed 1: stopped", "seed 1: finished")
        .contains("1 of 1 runs finished");
    assertThat(Files.readString(run.resolve("run.log")))
        .containsSubsequence("Stopped by a signal", "Resuming at step");
    Sweeps.assertSameResults(out, temp.resolve("local"));
  }

  @Test
  void aCancelledJobSavesItsRunAndStaysCancelled() throws Exception {
    Path file = Runs.write(temp, ONE_RUN);
    Path out = temp.resolve("back\\slash");
    String job = array(sweep(file, out, Sweeps.ENDLESS));
    Sweeps.awaitLastStage(out.resolve("runs/seed-1"));
    call("scancel", job);
    awaitEmptyQueue();
    assertThat(logs(out)).contains("seed 1: stopped", "0 of 1 runs finished, 1 unfinished");
    assertThat(Checkpoint.read(out.resolve("runs/seed-1/checkpoint.bin")).step())
        .isGreaterThanOrEqualTo(100);
  }

  @Test
  void aRefusalBySlurmIsPassedOn() throws Exception {
    Answer answer =
        sweep(Runs.write(temp, ONE_RUN), temp.resolve("out"), "--sbatch=--partition=absent");
    assertThat(answer.text()).contains("invalid partition", "Nothing was submitted");
    assertThat(answer.status()).isEqualTo(1);
  }

  @Test
  @Tag("long")
  void everyTimeLimitIsMetWithACheckpoint() throws Exception {
    Path file =
        Runs.write(
            temp,
            ONE_RUN.replace("_every = 20", "_every = 0").replace("_every = 10", "_every = 100"));
    Path out = temp.resolve("out");
    sweep(
        file,
        out,
        Sweeps.ENDLESS,
        "--wall-time=1m",
        "--set=sweep.slurm.margin=30s",
        "--set=sweep.slurm.requeues=1");
    awaitEmptyQueue();
    assertThat(logs(out))
        .containsSubsequence("seed 1: stopped", "seed 1: stopped", "requeued 1 times already")
        .doesNotContain("DUE TO TIME LIMIT");
    assertThat(Files.readString(out.resolve("runs/seed-1/run.log")))
        .containsSubsequence("Stopped by a signal", "Resuming at step", "Stopped by a signal");
  }

  private static Answer sweep(Path file, Path out, String... more) throws Exception {
    List<String> arguments = Sweeps.arguments(file, out, more);
    arguments.add("--slurm");
    return answer(Runs.process(arguments));
  }

  private static String array(Answer submitted) {
    Matcher job = Pattern.compile("job array (\\d+)").matcher(submitted.text());
    assertThat(job.find()).as(submitted.text()).isTrue();
    return job.group(1);
  }

  private static void awaitEmptyQueue() throws Exception {
    while (!call("squeue", "-h").isBlank()) {
      Thread.sleep(250);
    }
  }

  private static String logs(Path out) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.list(out.resolve("slurm/1"))) {
      for (Path log : files.filter(file -> file.toString().endsWith(".log")).sorted().toList()) {
        text.append(Files.readString(log));
      }
    }
    return text.toString();
  }

  private static String call(String... command) throws Exception {
    Answer answer = answer(new ProcessBuilder(command).redirectErrorStream(true));
    assertThat(answer.status()).as(answer.text()).isZero();
    return answer.text();
  }

  /** Runs a program that knows of this cluster and of no other. */
  private static Answer answer(ProcessBuilder builder) throws Exception {
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("(SLURM|SBATCH|SQUEUE|SCANCEL)_.*"));
    builder.environment().put("SLURM_CONF", scratch.resolve("slurm.conf").toString());
    builder.environment().put("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    Process process = builder.start();
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Answer(process.waitFor(), text);
  }
}
