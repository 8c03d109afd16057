package org.fulgur;

import org.jspecify.annotations.Nullable;

/** A file, setting or argument that Fulgur cannot use. Commands exit with status 2 on it. */
public final class InputException extends FulgurException {
  private static final long serialVersionUID = 1L;

  /** Creates a refusal with a message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** Creates a refusal with a message for the user and the exception behind it. */
  public InputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
