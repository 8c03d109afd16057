package org.fulgur.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher among mocks of java, mvn, id, sudo and apt-get. */
@Timeout(120)
class LauncherTest {
  private static final String INSTALL = "install pocl-opencl-icd ocl-icd-libopencl1";

  @TempDir Path temp;
  private Path project;
  private Path launcher;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void copyLauncherAndMockTools() throws IOException {
    Path root = Path.of(System.getProperty("fulgur.root"));
    project = temp.resolve("a project");
    launcher = project.resolve("fulgur");
    for (String name : List.of("common.sh", "build.sh", "opencl.sh")) {
      write(
          project.resolve("scripts/lib/" + name),
          Files.readString(root.resolve("scripts/lib/" + name)));
    }
    Files.copy(root.resolve("fulgur"), launcher, StandardCopyOption.COPY_ATTRIBUTES);
    for (String name : List.of("pom.xml", "cli/pom.xml", "cli/src/main/A.java")) {
      write(project.resolve(name), "");
    }
    write(temp.resolve("calls"), "");
    write(temp.resolve("vendors/gpu.icd"), "");
    mock("java", "echo \"$$ $PWD $POCL_SIGFPE_HANDLER\"; printf '<%s>' \"$@\"");
    mock("mvn", "echo noise; sleep 0.2; mkdir -p cli/target/lib; : >cli/target/fulgur-cli.jar");
    mock("id", "echo 0");
    mock("sudo", "\"$@\"");
    mock("apt-get", "echo unpacking");
    environment.put("PATH", temp.resolve("bin") + ":/usr/bin:/bin");
    environment.put("OPENCL_VENDOR_PATH", temp.resolve("vendors").toString());
  }

  @Test
  void buildsOnlyWhenSourcesChange() throws Exception {
    Invocation first = launch("devices");
    assertThat(first.err()).contains("building");
    assertThat(first.out()).doesNotContain("noise");
    assertThat(launch("devices").err()).isEmpty();
    assertThat(calls("mvn")).hasSize(1);

    write(project.resolve("cli/src/main/A.java"), "class A {}");
    launch("devices");
    assertThat(calls("mvn")).hasSize(2);
  }

  @Test
  void anOldBuildIsRemovedOnlyWhenNoRunUsesIt() throws Exception {
    mock("java", "case $* in *wait) echo; read -r line ;; esac");
    Process running = start(launcher.toString(), "wait");
    assertThat(running.getInputStream().read()).isEqualTo('\n');
    Path old;
    try (Stream<Path> builds = Files.list(project.resolve("target/launcher"))) {
      old = builds.filter(Files::isDirectory).findAny().orElseThrow();
    }
    Files.setLastModifiedTime(old, FileTime.fromMillis(0));

    write(project.resolve("cli/src/main/A.java"), "class A {}");
    launch("devices");
    assertThat(old).isNotEmptyDirectory();

    running.getOutputStream().close();
    running.waitFor();
    write(project.resolve("cli/src/main/A.java"), "class B {}");
    launch("devices");
    assertThat(old).doesNotExist();
  }

  @Test
  void twoAtOnceBuildOnce() throws Exception {
    Process first = start(launcher.toString(), "devices");
    Process second = start(launcher.toString(), "devices");
    assertThat(finish(first).status()).isZero();
    assertThat(finish(second).status()).isZero();
    assertThat(calls("mvn")).hasSize(1);
  }

  @Test
  void failedBuildShowsItsOutputAndIsTriedAgain() throws Exception {
    mock("mvn", "echo 'A.java: error'; exit 1");
    Invocation failed = launch("devices");
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).contains("A.java: error", "the build failed");
    assertThat(failed.out()).isEmpty();
    launch("devices");
    assertThat(calls("mvn")).hasSize(2);
  }

  @Test
  void becomesJavaThroughLinksKeepingDirectoryAndArguments() throws Exception {
    Files.createSymbolicLink(temp.resolve("bin/near"), Path.of("../a project/fulgur"));
    Path link = Files.createSymbolicLink(temp.resolve("far"), temp.resolve("bin/near"));
    Process process = start(link.toString(), "run", "my $melt *.toml", "");
    assertThat(finish(process).out())
        .startsWith(process.pid() + " " + temp.toRealPath() + " 0\n")
        .endsWith("<run><my $melt *.toml><>");
  }

  @Test
  void installsNothingBesideARuntime() throws Exception {
    launch("devices");
    assertThat(calls("apt-get")).isEmpty();
  }

  @Test
  void rootInstallsPoclUnaskedAndSaysSo() throws Exception {
    removeRuntime();
    Invocation result = launch("devices");
    assertThat(calls("apt-get")).last().asString().endsWith(INSTALL);
    assertThat(result.err()).contains("Installed PoCL");
    assertThat(result.out()).doesNotContain("unpacking").endsWith("<devices>");
  }

  @Test
  void installsNothingWhenForbiddenOrNotNeeded() throws Exception {
    removeRuntime();
    launch("info", "melt.data");
    launch("run", "melt.toml", "--device", "reference");
    environment.put("FULGUR_NO_INSTALL", "1");
    assertThat(launch("devices").out()).endsWith("<devices>");
    assertThat(calls("apt-get")).isEmpty();
  }

  @Test
  void othersInstallOnlyAfterAgreeingAtATerminal() throws Exception {
    removeRuntime();
    mock("id", "echo 1000");
    assertThat(launch("devices").out()).endsWith("<devices>");
    assertThat(answerAtTerminal("n")).contains("[y/N]", "<devices>");
    assertThat(calls("apt-get")).isEmpty();

    assertThat(answerAtTerminal("y")).contains("Installed PoCL", "<devices>");
    assertThat(calls("sudo")).last().asString().endsWith(INSTALL);
  }

  @Test
  void jobRunsWhenInstallingFails() throws Exception {
    removeRuntime();
    mock("apt-get", "exit 100");
    Invocation result = launch("devices");
    assertThat(result.err()).contains("PoCL was not installed");
    assertThat(result.out()).endsWith("<devices>");
  }

  private void removeRuntime() throws IOException {
    Files.delete(temp.resolve("vendors/gpu.icd"));
  }

  private String answerAtTerminal(String answer) throws Exception {
    Process process = start("script", "-qec", "'" + launcher + "' devices", "/dev/null");
    process.getOutputStream().write((answer + "\n").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
    return finish(process).out();
  }

  private void mock(String name, String body) throws IOException {
    Path file = temp.resolve("bin/" + name);
    write(file, "#!/bin/sh\necho \"%s $*\" >>'%s'\n%s\n".formatted(name, temp + "/calls", body));
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private List<String> calls(String tool) throws IOException {
    return Files.readAllLines(temp.resolve("calls")).stream()
        .filter(line -> line.startsWith(tool + " "))
        .toList();
  }

  private Invocation launch(String... args) throws Exception {
    String[] command = new String[args.length + 1];
    command[0] = launcher.toString();
    System.arraycopy(args, 0, command, 1, args.length);
    return finish(start(command));
  }

  private Process start(String... command) throws IOException {
    var builder = new ProcessBuilder(command).directory(temp.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    return builder.start();
  }

  private static Invocation finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Invocation(process.waitFor(), out, err);
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
