package org.fulgur.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fulgur.cli.internal.script.ShellCommand;

/** A fenced block of code in the manual. */
record Block(Path page, long line, String language, String text) {
  /** What a fragment of Java may use without saying so, on one line. */
  static final String IMPORTS =
      Stream.concat(
              ShellCommand.PACKAGES.stream(),
              Stream.of("java.util", "java.util.function", "java.nio.file"))
          .map(name -> "import " + name + ".*; ")
          .collect(Collectors.joining());

  private static final Pattern FENCE = Pattern.compile("(?ms)^ *```(\\w*)\\n(.*?)^ *```");
  private static final Pattern FILE_NAME = Pattern.compile("(?:#|//) (\\w+\\.(?:toml|java))\\n");

  /** Returns the blocks of the README and of all pages that have one of some languages. */
  static List<Block> everywhere(String... languages) throws IOException {
    List<Block> blocks = new ArrayList<>(in(Archive.CHECKOUT.resolve("README.md"), languages));
    try (Stream<Path> files = Files.walk(Archive.CHECKOUT.resolve("docs"))) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).sorted().toList()) {
        blocks.addAll(in(page, languages));
      }
    }
    return blocks;
  }

  static List<Block> in(Path page, String... languages) throws IOException {
    String text = Files.readString(page);
    return FENCE
        .matcher(text)
        .results()
        .filter(fence -> List.of(languages).contains(fence.group(1)))
        .map(
            fence ->
                new Block(
                    page,
                    text.substring(0, fence.start(2)).lines().count(),
                    fence.group(1),
                    fence.group(2).stripIndent()))
        .toList();
  }

  /** Returns the name under which a comment on the first line says to save the block. */
  Optional<String> fileName() {
    Matcher comment = FILE_NAME.matcher(text);
    return comment.lookingAt() ? Optional.of(comment.group(1)) : Optional.empty();
  }

  @Override
  public String toString() {
    return page.getFileName() + ":" + line;
  }
}
