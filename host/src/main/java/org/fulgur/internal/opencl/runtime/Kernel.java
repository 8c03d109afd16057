package org.fulgur.internal.opencl.runtime;

import java.util.List;
import java.util.Map;
import org.fulgur.internal.opencl.binding.Binding;
import org.fulgur.internal.opencl.binding.Binding.Handle;
import org.fulgur.internal.opencl.runtime.Source.Parameter;

/** A kernel that takes its arguments by name, and tells the driver only those that have changed. */
final class Kernel {
  final Handle handle;
  final int maxGroupSize;
  private final Binding binding;
  private final List<Parameter> parameters;
  private final Object[] bound;
  private final Real real;
  boolean launched;

  Kernel(ClDevice device, Handle program, String name, List<Parameter> parameters, Real real) {
    this.binding = device.binding;
    this.handle = SignalGuard.around(() -> binding.createKernel(program, name));
    this.maxGroupSize = (int) Math.min(256, binding.maxGroupSize(handle, device.handle));
    this.parameters = parameters;
    this.bound = new Object[parameters.size()];
    this.real = real;
  }

  void bind(Buffers buffers, Map<String, Number> values) {
    for (int k = 0; k < bound.length; k++) {
      Parameter parameter = parameters.get(k);
      boolean isBuffer = parameter.type().equals("*");
      Object argument = isBuffer ? buffers.handle(parameter.name()) : values.get(parameter.name());
      if (argument == null) {
        throw new IllegalStateException("no value is named " + parameter.name());
      }
      // A driver may give a new buffer the address of a released one, so buffers go by identity.
      if (isBuffer ? argument == bound[k] : argument.equals(bound[k])) {
        continue;
      }
      if (argument instanceof Number number) {
        setValue(k, parameter.type(), number);
      } else {
        binding.setBuffer(handle, k, (Handle) argument);
      }
      bound[k] = argument;
    }
  }

  private void setValue(int index, String type, Number value) {
    switch (type) {
      case "int", "uint" -> binding.setValue(handle, index, 4, value.longValue());
      case "long", "ulong" -> binding.setValue(handle, index, 8, value.longValue());
      case "float" -> binding.setValue(handle, index, 4, Real.FLOAT.bits(value.doubleValue()));
      case "real" -> binding.setValue(handle, index, real.bytes(), real.bits(value.doubleValue()));
      default -> throw new IllegalStateException("cannot pass a " + type);
    }
  }
}
