package org.fulgur.validation.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.fulgur.Device;
import org.fulgur.Simulation;
import org.fulgur.validation.internal.check.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A library user, who has no launcher to prepare the process, keeps a working JVM. */
class SignalHandlersTest {
  @Test
  void divisionByZeroStillThrowsAfterKernelsWereCompiled(@TempDir Path folder) throws Exception {
    ProcessBuilder program = Child.java(User.class, Map.of("POCL_CACHE_DIR", folder.toString()));
    program.environment().remove("LD_PRELOAD");
    program.environment().remove("POCL_SIGFPE_HANDLER");
    assertThat(new Child(program, folder).output().lines()).contains("on OpenCL: true", "threw");
  }

  static final class User {
    public static void main(String[] args) {
      Sample sample = Exercise.tiny();
      try (Simulation simulation =
          Simulation.on(Device.best(), sample.structure(), sample.forceField())) {
        simulation.forces();
        System.out.println("on OpenCL: " + simulation.device().isOpenCl());
        System.out.println(7 / args.length);
      } catch (ArithmeticException expected) {
        System.out.println("threw");
      }
    }
  }
}
