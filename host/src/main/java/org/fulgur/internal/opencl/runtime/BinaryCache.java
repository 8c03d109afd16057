package org.fulgur.internal.opencl.runtime;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * Compiled programs on disk. Drivers crash on damaged binaries, so each file starts with the digest
 * of its rest. A cache that cannot be read or written only costs time.
 */
record BinaryCache(Path folder) {
  private static final int DIGEST_BYTES = 32;

  Optional<byte[]> find(String key) {
    byte[] stored;
    try {
      stored = Files.readAllBytes(file(key));
    } catch (IOException absent) {
      return Optional.empty();
    }
    if (stored.length <= DIGEST_BYTES) {
      return Optional.empty();
    }
    byte[] binary = Arrays.copyOfRange(stored, DIGEST_BYTES, stored.length);
    boolean whole = Arrays.equals(UserFiles.digest(binary), Arrays.copyOf(stored, DIGEST_BYTES));
    return whole ? Optional.of(binary) : Optional.empty();
  }

  /** Returns whether the binary could be stored. */
  boolean store(String key, byte[] binary) {
    ByteBuffer stored = ByteBuffer.allocate(DIGEST_BYTES + binary.length);
    try {
      UserFiles.replace(file(key), stored.put(UserFiles.digest(binary)).put(binary).array());
      return true;
    } catch (IOException unwritable) {
      return false;
    }
  }

  private Path file(String key) {
    return folder.resolve(UserFiles.nameFor(key) + ".bin");
  }
}
