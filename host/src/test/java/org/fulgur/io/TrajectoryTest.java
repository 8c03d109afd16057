package org.fulgur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fulgur.FulgurException;
import org.fulgur.InputException;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Structure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrajectoryTest {
  private static final long[] STEPS = {0, 1, 10, 100, 5_000_000_000L};

  @TempDir Path folder;

  private static Frame frame(int index) {
    return new Frame(STEPS[index], 0.002 * STEPS[index], Samples.movingQuartz(index));
  }

  private static List<Frame> readAll(Path file) {
    List<Frame> frames = new ArrayList<>();
    try (var reader = TrajectoryReader.open(file)) {
      reader.forEachRemaining(frames::add);
    }
    return frames;
  }

  private Path writeAll(String name) {
    try (var writer = TrajectoryWriter.create(folder.resolve(name))) {
      IntStream.range(0, STEPS.length).forEach(index -> writer.write(frame(index)));
    }
    return folder.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.dump", "t.xyz", "t.dcd", "t.dump.gz"})
  void framesComeBackWhateverTheLocale(String name) {
    Locale usual = Locale.getDefault();
    List<Frame> frames;
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
      frames = readAll(writeAll(name));
    } finally {
      Locale.setDefault(usual);
    }
    assertThat(frames.stream().mapToLong(Frame::step).toArray()).isEqualTo(STEPS);
    for (int index = 0; index < STEPS.length; index++) {
      Structure written = frame(index).structure();
      Structure read = frames.get(index).structure();
      assertThat(read.positions())
          .containsExactly(written.positions(), within(name.endsWith("dcd") ? 4e-6 : 5.1e-9));
      assertThat(read.cell().vectors()).containsExactly(written.cell().vectors(), within(1e-13));
      assertThat(Samples.names(read)).isEqualTo(Samples.names(written));
      assertThat(Double.valueOf(frames.get(index).time()))
          .isEqualTo(Double.valueOf(name.contains("dump") ? Double.NaN : frame(index).time()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.dump", "t.xyz", "t.dcd", "t.xyz.gz"})
  void aResumedFileEqualsAnUnbrokenOne(String name) throws IOException {
    Path unbroken = writeAll("unbroken-" + name);
    for (int kept = 0; kept < 3; kept++) {
      Path file = folder.resolve(kept + name);
      long length;
      try (var writer = TrajectoryWriter.create(file)) {
        IntStream.range(0, kept).forEach(index -> writer.write(frame(index)));
        length = writer.length();
        assertThat(file).hasSize(length);
        writer.write(frame(4));
      }
      Files.writeString(file, "half a frame", StandardOpenOption.APPEND);
      try (var writer = TrajectoryWriter.reopen(file, length)) {
        IntStream.range(kept, STEPS.length).forEach(index -> writer.write(frame(index)));
      }
      assertThat(file).hasSameBinaryContentAs(unbroken);
      assertThat(readAll(file).stream().mapToLong(Frame::step).toArray()).isEqualTo(STEPS);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.dump", "t.dcd"})
  void earlierResultsAreNotOverwritten(String name) throws IOException {
    Path file = writeAll(name);
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> TrajectoryWriter.create(file)).hasMessageContaining("exists already");
    for (long length : new long[] {before.length + 1, before.length - 3}) {
      assertThatThrownBy(() -> TrajectoryWriter.reopen(file, length))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("no frame ends");
    }
    assertThat(file).hasBinaryContent(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.dump", "t.xyz", "t.dcd"})
  void wholeFramesComeBeforeTheErrorOfACutFile(String name) throws IOException {
    Path file = writeAll(name);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 400));
    List<Frame> frames = new ArrayList<>();
    try (var reader = TrajectoryReader.open(file)) {
      assertThatThrownBy(() -> reader.forEachRemaining(frames::add))
          .isInstanceOf(InputException.class);
      assertThat(reader.hasNext()).isFalse();
    }
    assertThat(frames).hasSize(STEPS.length - 1);
  }

  @Test
  void aFullDiskIsReported() throws IOException {
    assumeTrue(Files.exists(Path.of("/dev/full")), "needs /dev/full");
    Path file = Files.createSymbolicLink(folder.resolve("t.dump"), Path.of("/dev/full"));
    try (var writer = TrajectoryWriter.create(file)) {
      writer.write(frame(0));
      assertThatThrownBy(writer::flush)
          .isExactlyInstanceOf(FulgurException.class)
          .hasMessageContaining("Cannot write " + file);
      assertThatThrownBy(() -> writer.write(frame(1))).isInstanceOf(FulgurException.class);
    }
    var unflushed = TrajectoryWriter.create(file);
    unflushed.write(frame(0));
    assertThatThrownBy(unflushed::close).isInstanceOf(FulgurException.class);
  }

  @Test
  void aFailedWriteKeepsTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a.data"), "old");
    assertThatThrownBy(() -> Structures.writeAll(file, List.of(frame(0), frame(1)).iterator()))
        .hasMessageContaining("one frame only");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.data");
  }

  @Test
  void dcdNeedsItsAtoms() throws IOException {
    Path file = writeAll("t.dcd");
    Files.delete(folder.resolve("t.dcd.data"));
    assertThatThrownBy(() -> readAll(file)).hasMessageContaining("--topology");
    assertThatThrownBy(
            () -> Structures.read(file, ReadOptions.defaults().withTopology(Crystals.quartz())))
        .hasMessageContaining("72 atoms, but the topology has 9");
  }
}
