package org.fulgur.io.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.fulgur.InputException;
import org.fulgur.io.FileFormat;
import org.fulgur.io.Frame;

/** Writes a file beside its place and moves it there once it is whole. */
public final class StructureFile {
  private StructureFile() {}

  /** Writes one or more frames at full precision. */
  public static void write(Path file, Iterator<Frame> frames) {
    FileFormat format = FileFormat.ofName(file);
    if (!frames.hasNext()) {
      throw new InputException("There are no frames to write to " + file + ".");
    }
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        fill(file, file, frames); // A device or a pipe cannot be replaced.
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, file, format, frames);
      }
    } catch (IOException e) {
      throw FrameFile.unwritable(file, e);
    }
  }

  private static void replace(Path target, Path name, FileFormat format, Iterator<Frame> frames)
      throws IOException {
    Path draft = target.resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      fill(draft, name, frames);
      if (format == FileFormat.DCD) {
        Files.move(
            DcdWriter.topologyOf(draft),
            DcdWriter.topologyOf(name),
            StandardCopyOption.REPLACE_EXISTING);
        Files.move(
            DcdWriter.stepsOf(draft), DcdWriter.stepsOf(name), StandardCopyOption.REPLACE_EXISTING);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      for (Path left : List.of(draft, DcdWriter.topologyOf(draft), DcdWriter.stepsOf(draft))) {
        Files.deleteIfExists(left);
      }
    }
  }

  private static void fill(Path file, Path name, Iterator<Frame> frames) throws IOException {
    FileFormat format = FileFormat.ofName(name);
    try (FrameFile out = new FrameFile(file, name, 0, true)) {
      out.append(frames.next());
      while (frames.hasNext()) {
        if (!format.holdsTrajectory()) {
          throw new InputException(
              name
                  + " can hold one frame only. Choose a frame, or end the name in .dump, .xyz or .dcd.");
        }
        out.append(frames.next());
      }
      out.sync();
    }
  }
}
