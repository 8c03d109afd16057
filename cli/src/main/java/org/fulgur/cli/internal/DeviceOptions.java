package org.fulgur.cli.internal;

import org.fulgur.Device;
import org.fulgur.Precision;
import org.fulgur.Shape;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a device, for use as a picocli mixin. */
public final class DeviceOptions {
  @Option(
      names = "--device",
      paramLabel = "DEVICE",
      description =
          "auto (default), java, reference, an index from 'fulgur devices', or part of a name.")
  String name = "auto";

  @Option(
      names = "--precision",
      paramLabel = "mixed|double",
      description = "The arithmetic of an OpenCL device (default: mixed).")
  Precision precision = Precision.MIXED;

  @Option(
      names = "--shape",
      paramLabel = "auto|gpu|cpu",
      description = "The layout of the pair kernels (default: what suits the device).")
  Shape shape = Shape.AUTO;

  @Mixin BindingOption binding;

  /** Returns the chosen device. */
  public Device device() {
    return Device.named(name).withPrecision(precision).withShape(shape);
  }
}
