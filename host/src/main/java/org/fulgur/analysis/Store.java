package org.fulgur.analysis;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.fulgur.InputException;

/** The stored form of an analysis: a version, then its numbers bit for bit. */
final class Store {
  private static final int VERSION = 1;

  interface Writer {
    void write(DataOutputStream out) throws IOException;
  }

  interface Reader<T> {
    T read(DataInputStream in) throws IOException;
  }

  private Store() {}

  static byte[] pack(String kind, Writer writer) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeUTF(kind);
      out.writeInt(VERSION);
      writer.write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static <T> T unpack(String kind, byte[] bytes, Reader<T> reader) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      if (!in.readUTF().equals(kind) || in.readInt() != VERSION) {
        throw new InputException("These bytes are no " + kind + " of this version of Fulgur.");
      }
      return reader.read(in);
    } catch (IOException e) {
      throw new InputException("The saved " + kind + " is cut short or damaged.", e);
    }
  }

  static void write(DataOutputStream out, double[]... rows) throws IOException {
    for (double[] row : rows) {
      ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * row.length);
      buffer.asDoubleBuffer().put(row);
      out.write(buffer.array());
    }
  }

  /** Fills arrays of the lengths that were written. */
  static void fill(DataInputStream in, double[]... rows) throws IOException {
    for (double[] row : rows) {
      byte[] bytes = new byte[Double.BYTES * row.length];
      in.readFully(bytes);
      ByteBuffer.wrap(bytes).asDoubleBuffer().get(row);
    }
  }
}
