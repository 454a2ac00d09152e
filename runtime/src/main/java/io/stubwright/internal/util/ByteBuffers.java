package io.stubwright.internal.util;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Moves bytes between streams and buffers that are backed by arrays. */
public final class ByteBuffers {
  private ByteBuffers() {}

  /** Reads once, and returns how many bytes were put, or -1 at the end of the stream. */
  public static int fill(ByteBuffer buffer, InputStream in) throws IOException {
    int count =
        in.read(buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining());
    buffer.position(buffer.position() + Math.max(count, 0));
    return count;
  }

  /** Writes all that remains in the buffer. */
  public static void drain(ByteBuffer buffer, OutputStream out) throws IOException {
    if (buffer.hasRemaining()) {
      out.write(buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining());
      buffer.position(buffer.limit());
    }
  }
}
