package org.fulgur.io.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.fulgur.FulgurException;
import org.fulgur.InputException;
import org.fulgur.io.FileFormat;
import org.fulgur.io.Frame;
import org.jspecify.annotations.Nullable;

/** A file that grows by whole frames: a frame that cannot be finished is taken back. */
public final class FrameFile implements Closeable {
  private static final int BUFFER = 1 << 16;

  private final FileChannel channel;
  private final FileFormat format;
  private final boolean packed;
  private final boolean exact;
  private final boolean regular;
  private final @Nullable DcdWriter dcd;
  private long length;

  /** Opens {@code file} at a length, for frames in the format that {@code name} tells. */
  FrameFile(Path file, Path name, long length, boolean exact) throws IOException {
    this.format = FileFormat.ofName(name);
    this.packed = name.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    this.exact = exact;
    this.length = length;
    if (packed && format == FileFormat.DCD) {
      throw new InputException("DCD is not written packed. Leave .gz off " + name + ".");
    } else if (length < 0 || file.toFile().length() < length) {
      throw changed(file, length);
    }
    channel = open(file);
    regular = Files.isRegularFile(file);
    try {
      if (format != FileFormat.DCD && !endsFrame()) {
        throw changed(file, length);
      }
      dcd = format == FileFormat.DCD ? new DcdWriter(file, channel, length) : null;
      settle();
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** Opens a trajectory and cuts it back to a length at which a frame ends. */
  public static FrameFile trajectory(Path file, long length) {
    try {
      return new FrameFile(file, file, length, false);
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  /** Returns the failure for a file that cannot be written. */
  public static FulgurException unwritable(Path file, Throwable cause) {
    String reason =
        cause instanceof IOException failure ? TextFiles.reason(failure) : cause.toString();
    return new FulgurException(
        "Cannot write "
            + file
            + ": "
            + reason
            + ". Check that the folder exists, may be written and has room.",
        cause);
  }

  /** Adds a frame. */
  public void append(Frame frame) throws IOException {
    try {
      OutputStream out = Channels.newOutputStream(channel);
      if (dcd != null) {
        dcd.append(out, frame);
      } else if (packed) {
        try (Member member = new Member(out)) {
          writeText(member, frame);
        }
      } else {
        writeText(out, frame);
      }
      length = regular ? channel.position() : 0;
    } catch (IOException | RuntimeException e) {
      try {
        settle();
      } catch (IOException second) {
        e.addSuppressed(second);
      }
      throw e;
    }
    settle();
  }

  /** Returns the bytes that the whole frames take. */
  public long length() {
    return length;
  }

  /** Waits until the frames are on the disk. */
  public void sync() throws IOException {
    if (regular) {
      channel.force(false);
    }
    if (dcd != null) {
      dcd.sync();
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      if (dcd != null) {
        dcd.close();
      }
    }
  }

  static FileChannel open(Path file) throws IOException {
    return FileChannel.open(
        file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  static InputException changed(Path file, long length) {
    return new InputException(
        "Cannot go on with "
            + file
            + ": no frame ends at byte "
            + length
            + ", so it has been removed, cut or changed. Restore it from a copy.");
  }

  /** Text ends a frame with a line end. A gzip member is followed by another or by nothing. */
  private boolean endsFrame() throws IOException {
    if (length == 0 || (packed && length == channel.size())) {
      return true;
    }
    ByteBuffer mark = ByteBuffer.allocate(1);
    channel.read(mark, packed ? length : length - 1);
    return packed ? mark.get(0) == 0x1f || mark.get(0) == 0 : mark.get(0) == '\n';
  }

  private void settle() throws IOException {
    if (regular) {
      channel.truncate(length).position(length);
    }
    if (dcd != null) {
      dcd.settle();
    }
  }

  private void writeText(OutputStream stream, Frame frame) throws IOException {
    TextOut out = new TextOut(stream, exact);
    switch (format) {
      case LAMMPS_DATA -> DataWriter.write(out, frame.structure());
      case LAMMPS_DUMP -> DumpWriter.write(out, frame);
      case XYZ -> XyzWriter.write(out, frame);
      case POSCAR -> CrystalWriter.poscar(out, frame.structure());
      case CIF -> CrystalWriter.cif(out, frame.structure());
      case DCD -> throw new IllegalStateException("DCD is not text");
    }
    out.flush();
  }

  /** One member of a gzip file, packed for speed. Closing it leaves the file open. */
  private static final class Member extends GZIPOutputStream {
    Member(OutputStream out) throws IOException {
      super(out, BUFFER);
      def.setLevel(Deflater.BEST_SPEED);
    }

    @Override
    public void close() throws IOException {
      try {
        finish();
      } finally {
        def.end();
      }
    }
  }
}
