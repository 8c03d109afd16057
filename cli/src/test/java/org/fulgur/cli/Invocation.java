package org.fulgur.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.fulgur.cli.internal.FulgurCommand;

/** A command run in this process, with its exit status and both of its streams. */
public record Invocation(int status, String out, String err) {
  /** Runs a command whose arguments are the string forms of the given objects. */
  public static Invocation of(Object... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int status = FulgurCommand.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Invocation(status, out.toString(), err.toString());
  }
}
