package org.fulgur.internal.opencl;

import java.util.List;
import org.fulgur.internal.engine.Backend;
import org.fulgur.internal.opencl.binding.JoclBinding;
import org.fulgur.internal.opencl.runtime.ClDevice;
import org.jspecify.annotations.Nullable;

/** Finds the OpenCL devices of this machine. */
public final class OpenClBackends {
  private static @Nullable List<Backend> found;

  private OpenClBackends() {}

  /** Returns the usable devices, in the drivers' order; none if there is no OpenCL runtime. */
  public static synchronized List<Backend> all() {
    if (found == null) {
      try {
        found =
            ClDevice.all(new JoclBinding()).stream()
                .<Backend>map(device -> new OpenClBackend(device, null, Conditions.NORMAL))
                .toList();
      } catch (LinkageError noRuntime) {
        found = List.of();
      }
    }
    return found;
  }
}
