package org.fulgur.dist;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A JDK on this machine. */
record Jdk(int version, Path home) {
  static final Jdk CURRENT =
      new Jdk(Runtime.version().feature(), Path.of(System.getProperty("java.home")));

  private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(\\d+)");

  /** Returns the JDK of the tests, or a second one; without a second the test is skipped. */
  static Jdk choose(boolean second) throws IOException {
    Jdk jdk = second ? secondOrCurrent() : CURRENT;
    assumeTrue(!second || !jdk.equals(CURRENT), "No second JDK, 17 or later, was found.");
    return jdk;
  }

  /** Returns the newest JDK or, if the tests run on that, the oldest. */
  static Jdk secondOrCurrent() throws IOException {
    var found = new TreeMap<Integer, Jdk>();
    for (Path home : candidates()) {
      Path release = home.resolve("release");
      if (Files.isExecutable(home.resolve("bin/javac")) && Files.isReadable(release)) {
        Matcher version = VERSION.matcher(Files.readString(release));
        int number = version.find() ? Integer.parseInt(version.group(1)) : 0;
        found.put(number, new Jdk(number, home));
      }
    }
    found.put(CURRENT.version, CURRENT);
    Jdk newest = found.lastEntry().getValue();
    return newest.equals(CURRENT) ? found.ceilingEntry(17).getValue() : newest;
  }

  private static List<Path> candidates() throws IOException {
    List<Path> homes = new ArrayList<>();
    Path sdkman = Path.of(System.getProperty("user.home"), ".sdkman/candidates/java");
    for (Path folder : List.of(CURRENT.home.getParent(), Path.of("/usr/lib/jvm"), sdkman)) {
      if (Files.isDirectory(folder)) {
        try (Stream<Path> entries = Files.list(folder)) {
          homes.addAll(entries.sorted().toList());
        }
      }
    }
    return homes;
  }

  Path java() {
    return home.resolve("bin/java");
  }
}
