package org.fulgur.internal.opencl.runtime;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.function.Supplier;

/**
 * Keeps drivers from replacing the JVM's signal handlers. PoCL takes over SIGFPE, after which
 * Java's {@code 7 / 0} is 7, and its compiler takes the signals by which the JVM finds null
 * pointers. The launcher prevents that by preloading libjsig; for library users the handlers are
 * put back after every call that may start the driver or its compiler.
 */
final class SignalGuard {
  private static final int SIGNALS = 32;

  /** More than a {@code struct sigaction} takes on any system. */
  private static final int ACTION_BYTES = 256;

  private static final boolean NEEDED =
      !System.getProperty("os.name", "").startsWith("Windows")
          && !(System.getenv().getOrDefault("LD_PRELOAD", "").contains("libjsig")
              && "0".equals(System.getenv("POCL_SIGFPE_HANDLER")));

  private SignalGuard() {}

  /** Returns whether driver calls have to be guarded in this process. */
  static boolean needed() {
    return NEEDED;
  }

  /** Makes a driver call and leaves the signal handlers as they were. */
  static <T> T around(Supplier<T> call) {
    return NEEDED ? guarded(call) : call.get();
  }

  private static synchronized <T> T guarded(Supplier<T> call) {
    NativeLibrary libc = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
    libc.getFunction("setenv").invokeInt(new Object[] {"POCL_SIGFPE_HANDLER", "0", 1});
    try (Memory saved = new Memory((long) SIGNALS * ACTION_BYTES)) {
      for (int signal = 1; signal < SIGNALS; signal++) {
        Object[] save = {signal, null, saved.share((long) signal * ACTION_BYTES)};
        libc.getFunction("sigaction").invokeInt(save);
      }
      try {
        return call.get();
      } finally {
        for (int signal = 1; signal < SIGNALS; signal++) {
          Object[] restore = {signal, saved.share((long) signal * ACTION_BYTES), null};
          libc.getFunction("sigaction").invokeInt(restore);
        }
      }
    }
  }
}
