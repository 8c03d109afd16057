package org.fulgur.internal.opencl.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BinaryCacheTest {
  @TempDir Path folder;

  private static byte[] binary(int value) {
    byte[] binary = new byte[100_000 * value];
    Arrays.fill(binary, (byte) value);
    return binary;
  }

  @Test
  void handsOutOnlyWholeBinaries() throws IOException {
    BinaryCache cache = new BinaryCache(folder);
    assertThat(cache.store("source", binary(1))).isTrue();
    assertThat(cache.find("source")).contains(binary(1));
    assertThat(cache.find("other source")).isEmpty();

    Path file = folder.toFile().listFiles()[0].toPath();
    byte[] stored = Files.readAllBytes(file);
    for (int length : new int[] {0, 20, stored.length - 1}) {
      Files.write(file, Arrays.copyOf(stored, length));
      assertThat(cache.find("source")).isEmpty();
    }
    stored[5000] ^= 1;
    Files.write(file, stored);
    assertThat(cache.find("source")).isEmpty();
  }

  @Test
  void aReaderFindsOneBinaryOrTheOtherWhileTwoWrite() {
    BinaryCache cache = new BinaryCache(folder);
    cache.store("source", binary(1));
    CompletableFuture<Void> writers = CompletableFuture.allOf(write(cache, 1), write(cache, 2));
    do {
      assertThat(cache.find("source").orElseThrow()).isIn(binary(1), binary(2));
    } while (!writers.isDone());
    writers.join();
    assertThat(folder.toFile().list()).hasSize(1);
  }

  private static CompletableFuture<Void> write(BinaryCache cache, int value) {
    return CompletableFuture.runAsync(
        () -> {
          for (int k = 0; k < 50; k++) {
            assertThat(cache.store("source", binary(value))).isTrue();
          }
        },
        task -> new Thread(task).start());
  }

  @Test
  void aFolderThatCannotBeMadeIsNoFailure() throws IOException {
    BinaryCache cache = new BinaryCache(Files.createFile(folder.resolve("file")).resolve("below"));
    assertThat(cache.store("source", binary(1))).isFalse();
    assertThat(cache.find("source")).isEmpty();
  }
}
