package org.fulgur.internal.opencl.runtime;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;
import org.fulgur.internal.opencl.binding.Binding;
import org.fulgur.internal.opencl.binding.Binding.Handle;

/** What a device says of itself. Sizes are in bytes. */
public record DeviceInfo(
    String name,
    String platform,
    String driver,
    boolean cpu,
    boolean usable,
    boolean doubles,
    int computeUnits,
    int maxGroupSize,
    long memory,
    long allocationLimit) {

  private static final int TYPE = 0x1000;
  private static final int TYPE_CPU = 2;
  private static final int MAX_COMPUTE_UNITS = 0x1002;
  private static final int MAX_WORK_GROUP_SIZE = 0x1004;
  private static final int MAX_MEM_ALLOC_SIZE = 0x1010;
  private static final int GLOBAL_MEM_SIZE = 0x101F;
  private static final int AVAILABLE = 0x1027;
  private static final int COMPILER_AVAILABLE = 0x1028;
  private static final int NAME = 0x102B;
  private static final int DRIVER_VERSION = 0x102D;
  private static final int VERSION = 0x102F;
  private static final int EXTENSIONS = 0x1030;

  static DeviceInfo of(Binding binding, Handle device) {
    IntFunction<String> text =
        query -> new String(binding.deviceInfo(device, query), StandardCharsets.UTF_8).trim();
    IntFunction<Long> number =
        query -> {
          ByteBuffer bytes =
              ByteBuffer.wrap(binding.deviceInfo(device, query)).order(ByteOrder.nativeOrder());
          return bytes.capacity() == Long.BYTES ? bytes.getLong() : bytes.getInt();
        };
    return new DeviceInfo(
        text.apply(NAME),
        binding.platformName(device),
        text.apply(DRIVER_VERSION),
        (number.apply(TYPE) & TYPE_CPU) != 0,
        number.apply(AVAILABLE) != 0
            && number.apply(COMPILER_AVAILABLE) != 0
            && !text.apply(VERSION).matches("OpenCL 1\\.[01]\\b.*"),
        text.apply(EXTENSIONS).contains("cl_khr_fp64"),
        Math.toIntExact(number.apply(MAX_COMPUTE_UNITS)),
        (int) Math.min(number.apply(MAX_WORK_GROUP_SIZE), 1 << 20),
        number.apply(GLOBAL_MEM_SIZE),
        number.apply(MAX_MEM_ALLOC_SIZE));
  }

  /** Returns a text that changes with the device and with its driver. */
  public String identity() {
    return platform + " / " + name + " / " + driver + " / " + computeUnits;
  }
}
