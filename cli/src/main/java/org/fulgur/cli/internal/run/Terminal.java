package org.fulgur.cli.internal.run;

import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fulgur.cli.internal.Progress;

/** What a run tells its user. It remembers the notices, which belong to the results. */
public final class Terminal {
  private final PrintWriter out;
  private final PrintWriter err;
  private final Set<String> notices = new LinkedHashSet<>();

  /** Sends results to {@code out} and all else to {@code err}. */
  public Terminal(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  /** Tells something that bears on the results, once. */
  public void notice(String text) {
    if (notices.add(text)) {
      status(text);
    }
  }

  /** Takes over the notices of a resumed run, which the user has seen. */
  void remember(List<String> earlier) {
    notices.addAll(earlier);
  }

  List<String> notices() {
    return List.copyOf(notices);
  }

  void status(String text) {
    Progress.notice(err, text);
  }

  void result(String text) {
    out.println(text);
  }

  Progress progress(String task, long done, long total) {
    return new Progress(err, task, done, total);
  }
}
