package org.fulgur;

import org.jspecify.annotations.Nullable;

/** A failure whose message tells the user the cause and, where there is one, the mend. */
public class FulgurException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates a failure with a message for the user. */
  public FulgurException(String message) {
    super(message);
  }

  /** Creates a failure with a message for the user and the exception behind it. */
  public FulgurException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
