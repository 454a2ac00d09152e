package io.stubwright.stdio;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads lines and runs of bytes, in memory that grows only with what really comes. */
final class Input {
  private final InputStream in;
  private final byte[] buffer = new byte[16 << 10];
  private int position;
  private int end;

  Input(InputStream in) {
    this.in = in;
  }

  /** The next line without its LF or CRLF, which the last may lack; null at the end of input. */
  byte @Nullable [] line(int longest, Supplier<FramingException> tooLong) throws IOException {
    if (!fill()) {
      return null;
    }
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    boolean complete = false;
    while (!complete && fill()) {
      int start = position;
      while (position < end && !complete) {
        complete = buffer[position++] == '\n';
      }
      line.write(buffer, start, position - start - (complete ? 1 : 0));
      // One more is allowed for now, as it may be the CR.
      if (line.size() - 1 > longest) {
        throw tooLong.get();
      }
    }
    byte[] bytes = line.toByteArray();
    int length = bytes.length - (bytes.length > 0 && bytes[bytes.length - 1] == '\r' ? 1 : 0);
    if (length > longest) {
      throw tooLong.get();
    }
    return length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
  }

  /** So many bytes, or fewer if the input ends. */
  byte[] bytes(int length) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(Math.min(length, buffer.length));
    while (bytes.size() < length && fill()) {
      int more = Math.min(length - bytes.size(), end - position);
      bytes.write(buffer, position, more);
      position += more;
    }
    return bytes.toByteArray();
  }

  /** Passes over the bytes that match, and shows the next without taking it; -1 at the end. */
  int peekPast(IntPredicate skipped) throws IOException {
    for (; fill(); position++) {
      if (!skipped.test(buffer[position] & 0xFF)) {
        return buffer[position] & 0xFF;
      }
    }
    return -1;
  }

  /** The bytes up to and with the first that matches, or up to the end of input. */
  byte[] through(IntPredicate last, int longest) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    boolean complete = false;
    while (!complete && fill()) {
      int start = position;
      while (position < end && !complete) {
        complete = last.test(buffer[position++] & 0xFF);
      }
      if (position - start > longest - bytes.size()) {
        throw FramingException.tooLarge(longest);
      }
      bytes.write(buffer, start, position - start);
    }
    return bytes.toByteArray();
  }

  private boolean fill() throws IOException {
    while (position == end) {
      position = 0;
      end = in.read(buffer);
    }
    return end > 0;
  }
}
