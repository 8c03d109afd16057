package org.fulgur.validation.internal.check;

import java.util.List;

/** Compares one part of an engine with the reference. {@link CrossCheck} lists them all. */
public interface Check {
  /** Returns the errors. Both engines hold the start configuration, and may be left anywhere. */
  List<Row> run(Comparison comparison);
}
