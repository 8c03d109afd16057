package org.fulgur.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import org.fulgur.internal.opencl.binding.Binding;
import org.fulgur.internal.opencl.binding.Binding.Handle;
import org.fulgur.internal.opencl.binding.ClException;
import org.fulgur.internal.opencl.binding.JoclBinding;
import org.fulgur.internal.opencl.binding.LwjglBinding;
import org.fulgur.internal.opencl.runtime.ClDevice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The calls of both bindings, with those that a run on PoCL never makes. */
class BindingTest {
  private static final String SOURCE =
      "kernel void scale(global long* x, int a, long b) { x[get_global_id(0)] *= a; x[get_global_id(0)] += b; }";

  static Stream<Binding> bindings() {
    return Stream.of(new JoclBinding(), new LwjglBinding());
  }

  @Test
  void bothSeeTheSameDevices() {
    assertThat(ClDevice.all(new LwjglBinding()).stream().map(d -> d.info().identity()))
        .isNotEmpty()
        .isEqualTo(ClDevice.all(new JoclBinding()).stream().map(d -> d.info().identity()).toList());
  }

  @ParameterizedTest
  @MethodSource("bindings")
  void aReloadedProgramComputesAndIsTimed(Binding cl) {
    Handle device = cl.devices().get(0);
    Handle context = cl.createContext(device);
    Handle queue = cl.createQueue(context, device, true);
    Handle built = cl.build(context, device, SOURCE, "");
    Handle loaded = cl.load(context, device, cl.binary(built), "");
    Handle kernel = cl.createKernel(loaded, "scale");
    Handle buffer = cl.createBuffer(context, 16);
    ByteBuffer bytes = ByteBuffer.allocateDirect(64).order(ByteOrder.nativeOrder());

    // Transfers start at 0 whatever the position is.
    cl.write(queue, buffer, 0, bytes.putLong(5).putLong(7).limit(16));
    cl.setBuffer(kernel, 0, buffer);
    cl.setValue(kernel, 1, 4, -3);
    cl.setValue(kernel, 2, 8, 1L << 40);
    assertThat(cl.maxGroupSize(kernel, device)).isPositive();
    assertThat(cl.launchTimed(queue, kernel, 2, 1)).isPositive();
    cl.read(queue, buffer, 8, bytes.limit(8));
    assertThat(bytes.getLong(0)).isEqualTo((1L << 40) - 21);

    assertThatThrownBy(() -> cl.createKernel(loaded, "other")).hasMessageContaining("error -46");
    assertThatThrownBy(() -> cl.load(context, device, new byte[99], ""))
        .isInstanceOf(ClException.class);
    assertThatThrownBy(() -> cl.build(context, device, "kernel void k() { misspelt; }", ""))
        .isInstanceOf(ClException.class)
        .hasMessageContaining("misspelt");
    List.of(buffer, kernel, loaded, built, queue).forEach(cl::release);
  }
}
