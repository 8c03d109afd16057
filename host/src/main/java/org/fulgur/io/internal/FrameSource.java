package org.fulgur.io.internal;

import org.fulgur.io.FileFormat;
import org.fulgur.io.Frame;
import org.jspecify.annotations.Nullable;

/** A reader of one format. */
public interface FrameSource {
  /** Returns the format. */
  FileFormat format();

  /** Returns the next frame, or null after the last. The first call returns a frame or throws. */
  @Nullable Frame next();

  /** Releases the file. */
  void close();
}
