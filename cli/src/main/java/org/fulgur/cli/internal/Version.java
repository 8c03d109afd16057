package org.fulgur.cli.internal;

import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** The version of this build. */
public final class Version implements IVersionProvider {
  /** Returns the version in the jar's manifest, or "unreleased" outside a jar. */
  public static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unreleased");
  }

  @Override
  public String[] getVersion() {
    return new String[] {"Fulgur " + number()};
  }
}
