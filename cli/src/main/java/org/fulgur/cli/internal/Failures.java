package org.fulgur.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import org.fulgur.FulgurException;
import org.fulgur.InputException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into one message and an exit status. */
public final class Failures {
  /** The exit status of a failure that is not the input's. */
  public static final int FAILED = 1;

  /** The exit status of bad input or usage. */
  public static final int BAD_INPUT = 2;

  private Failures() {}

  /** Says what went wrong with a file, in words and without a class name. */
  public static String describe(IOException failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof NoSuchFileException) {
      return message + ": no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return message + ": permission denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return message + ": a file of that name is in the way";
    }
    return message;
  }

  static int report(Throwable failure, PrintWriter err) {
    err.println("fulgur: " + message(failure));
    if (failure instanceof ParameterException misuse) {
      UnmatchedArgumentException.printSuggestions(misuse, err);
      err.println("See '" + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return BAD_INPUT;
    }
    if ("1".equals(System.getenv("FULGUR_DEBUG"))) {
      failure.printStackTrace(err);
    }
    return failure instanceof InputException ? BAD_INPUT : FAILED;
  }

  /** Says what went wrong, without a stack trace. */
  public static String message(Throwable failure) {
    if (failure instanceof FulgurException || failure instanceof ParameterException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof IOException io) {
      return describe(io);
    }
    if (failure instanceof UncheckedIOException && failure.getCause() instanceof IOException io) {
      return describe(io);
    }
    if (failure instanceof OutOfMemoryError) {
      return "Java ran out of memory at its limit of "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB. Use fewer atoms, or raise the limit, as in FULGUR_JAVA_OPTS=-Xmx16g.";
    }
    return "internal error ("
        + failure
        + "). Please report it with the output of the same command under FULGUR_DEBUG=1.";
  }
}
