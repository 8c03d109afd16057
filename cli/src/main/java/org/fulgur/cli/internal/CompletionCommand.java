package org.fulgur.cli.internal;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code fulgur completion}. */
@Command(name = "completion", description = "Prints the tab completion for Bash and Zsh.")
final class CompletionCommand implements Runnable {
  @Spec CommandSpec spec;

  @Override
  public void run() {
    spec.commandLine().getOut().print(AutoComplete.bash("fulgur", spec.root().commandLine()));
  }
}
