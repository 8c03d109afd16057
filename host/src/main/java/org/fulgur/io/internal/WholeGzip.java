package org.fulgur.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Unpacks gzip. The JDK's stream alone takes a damaged header of a later member for the end. */
final class WholeGzip extends GZIPInputStream {
  private static final int TRAILER_BYTES = 8;

  WholeGzip(InputStream packed, int bufferBytes) throws IOException {
    super(packed, bufferBytes);
  }

  @Override
  public int read(byte[] to, int offset, int length) throws IOException {
    int count = super.read(to, offset, length);
    if (count < 0 && (inf.getRemaining() > TRAILER_BYTES || in.read() >= 0)) {
      throw new ZipException("other bytes follow the packed ones");
    }
    return count;
  }
}
