package org.fulgur.dist;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.stream.Stream;

/** Folders outside the checkout that another user can enter, and that go when the tests end. */
final class Scratch {
  private static Path top;

  private Scratch() {}

  /** Returns a new folder, with a space in its path. */
  static synchronized Path folder() throws IOException {
    if (top == null) {
      top = open(Files.createTempDirectory("fulgur test").toRealPath());
      Runtime.getRuntime().addShutdownHook(new Thread(Scratch::remove));
    }
    return open(Files.createTempDirectory(top, null));
  }

  private static Path open(Path folder) throws IOException {
    return Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  /** Links are removed, and not followed. */
  private static void remove() {
    try (Stream<Path> files = Files.walk(top)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
