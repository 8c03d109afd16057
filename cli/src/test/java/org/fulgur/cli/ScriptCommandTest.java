package org.fulgur.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptCommandTest {
  @TempDir Path folder;

  @Test
  void allAfterTheFileGoesToTheProgramWhoseThreadsAreAwaited() throws IOException {
    Path out = folder.resolve("out");
    String program =
        """
        \uFEFFimport java.nio.file.*;
        record Helper() {}
        public class AnyName {
          public static void main(String[] args) {
            new Thread(() -> {
              try {
                Thread.sleep(200);
                Files.writeString(Path.of(args[0]), "Å " + args[1] + args[2] + args[3]);
              } catch (Exception e) {
                throw new IllegalStateException(e);
              }
            }).start();
          }
        }
        """;
    assertThat(script(program, out, "--help", "--device", "@a b").status()).isZero();
    assertThat(Files.readString(out)).isEqualTo("Å --help--device@a b");
  }

  @Test
  void whatCannotRunIsBadInput() throws IOException {
    assertEnds(script("class A {\n int x = y; }"), 2, "My script.java:2", "does not compile");
    assertEnds(script("class A {}"), 2, "no main method");
    assertEnds(script("class A { A(int x) {} void main() {} }"), 2, "Make it static");
    assertEnds(Invocation.of("script", folder.resolve("none.java")), 2, "no such file");
    assertEnds(Invocation.of("script", folder), 2, "cannot read");
    assertEnds(Invocation.of("devices", "--binding", "other"), 2, "--binding");
  }

  @Test
  void aFailureNamesTheLineAndKeepsTheStatusOfItsKind() throws IOException {
    String refused = "class A { void main() {\n org.fulgur.md.Dynamics.nvt(-1); } }";
    assertEnds(script(refused), 2, "temperature is -1", "My script.java:2");
    String broken = "class A {\n\n static int x = 1 / \"\".length(); static void main() {} }";
    assertEnds(script(broken), 1, "ArithmeticException", "My script.java:3");
  }

  private Invocation script(String text, Object... arguments) throws IOException {
    Object[] words = new Object[arguments.length + 2];
    words[0] = "script";
    words[1] = Files.writeString(folder.resolve("My script.java"), text);
    System.arraycopy(arguments, 0, words, 2, arguments.length);
    return Invocation.of(words);
  }

  private static void assertEnds(Invocation result, int status, String... words) {
    assertThat(result.err()).contains(words).doesNotContain("internal error");
    assertThat(result.status()).isEqualTo(status);
  }
}
