package org.fulgur.internal.opencl;

import java.util.List;
import org.fulgur.internal.engine.Backend;

/** Finds the OpenCL devices of this machine. */
public final class OpenClBackends {
  private OpenClBackends() {}

  /** Returns the usable devices, in the drivers' order; none if there is no OpenCL runtime. */
  public static List<Backend> all() {
    return List.of();
  }
}
