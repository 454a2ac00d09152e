package io.stubwright.http.internal.rules;

import io.stubwright.http.internal.common.Gzip;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.host.MemoryBudget;
import io.stubwright.internal.util.Log;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the message out of a POST: bounded, inflated and in UTF-8. It pays the memory budget as
 * bytes arrive and not by the declared length, which costs a sender nothing. For one thread at a
 * time.
 */
final class RequestBody {
  /** Up to this size a body is free, so that cancels and pings pass when the budget is spent. */
  private static final int FREE_BYTES = 1 << 14;

  private static final int LARGEST_PIECE_BYTES = 1 << 16;

  /** For each byte: a buffer of characters, a string, and the UTF-8 before it is cut to size. */
  private static final int TRANSCODING_FACTOR = 8;

  private final MemoryBudget budget;
  private final int limit;
  private long paid;

  RequestBody(MemoryBudget budget, int limit) {
    this.budget = budget;
    this.limit = limit;
  }

  /** Whether it returns or throws, {@link #release} must follow. */
  byte[] read(HttpCall call) throws IOException {
    boolean packed;
    Charset charset;
    try {
      packed = Gzip.isDeclaredBy(call.header("Content-Encoding"));
      charset = Media.charset(call.header("Content-Type"));
    } catch (IllegalArgumentException unsupported) {
      throw HttpFault.invalid(415, String.valueOf(unsupported.getMessage()));
    }
    try {
      byte[] body = readAsSent(call.body(), declaredLength(call.header("Content-Length")));
      body = packed ? inflate(body) : body;
      return charset.equals(StandardCharsets.UTF_8) ? body : transcode(body, charset);
    } catch (OutOfMemoryError full) {
      Log.error("The heap has no room for the body of an HTTP request", full);
      throw HttpFault.overloaded("the server is out of memory");
    }
  }

  /** Gives back all that was paid. Calling it again does nothing. */
  void release() {
    keepOnly(0);
  }

  private byte[] readAsSent(InputStream in, long declared) throws IOException {
    if (declared > limit) {
      throw HttpFault.tooLarge(limit);
    } else if (declared < 0 || declared > FREE_BYTES) {
      return readToEnd(in);
    }
    byte[] body = new byte[(int) declared];
    if (in.readNBytes(body, 0, body.length) < body.length || in.read() >= 0) {
      throw HttpFault.invalid(400, "the body is not as long as its Content-Length says");
    }
    return body;
  }

  private byte[] inflate(byte[] packed) {
    try (InputStream in = Gzip.inflating(packed)) {
      return readToEnd(in);
    } catch (IOException malformed) {
      throw HttpFault.unreadable(Gzip.MALFORMED);
    }
  }

  private byte[] transcode(byte[] text, Charset charset) {
    if (text.length > FREE_BYTES) {
      pay((long) text.length * TRANSCODING_FACTOR);
    }
    try {
      byte[] utf8 = Media.toUtf8(text, charset);
      keepOnly(utf8.length);
      return utf8;
    } catch (IllegalArgumentException malformed) {
      throw HttpFault.unreadable(String.valueOf(malformed.getMessage()));
    }
  }

  /** Reads in pieces, none larger than what has come before it, and joins them at the end. */
  private byte[] readToEnd(InputStream in) throws IOException {
    List<byte[]> pieces = new ArrayList<>();
    long size = 0;
    for (int first; (first = in.read()) >= 0; ) {
      if (size >= limit) {
        throw HttpFault.tooLarge(limit);
      }
      int wanted = (int) Math.min(Math.max(size, FREE_BYTES), LARGEST_PIECE_BYTES);
      int length = (int) Math.min(wanted, limit - size);
      if (size > 0) {
        pay(length);
      }
      byte[] piece = new byte[length];
      piece[0] = (byte) first;
      pieces.add(piece);
      size += 1 + in.readNBytes(piece, 1, length - 1);
    }
    return join(pieces, (int) size);
  }

  private byte[] join(List<byte[]> pieces, int size) {
    if (size > FREE_BYTES) {
      pay(size);
    }
    byte[] whole = new byte[size];
    int at = 0;
    for (byte[] piece : pieces) {
      int length = Math.min(piece.length, size - at);
      System.arraycopy(piece, 0, whole, at, length);
      at += length;
    }
    keepOnly(size);
    return whole;
  }

  private void pay(long bytes) {
    if (!budget.tryTake(bytes)) {
      budget.warnOfRefusal();
      throw HttpFault.overloaded(
          paid + bytes > budget.limit()
              ? "the request is too large for the server's memory budget"
              : "the server's memory budget has no room for the request now");
    }
    paid += bytes;
  }

  private void keepOnly(long bytes) {
    long surplus = paid - bytes;
    if (surplus > 0) {
      paid = bytes;
      budget.give(surplus);
    }
  }

  private static long declaredLength(@Nullable String header) {
    try {
      return header == null ? -1 : Long.parseLong(header);
    } catch (NumberFormatException notANumber) {
      throw HttpFault.invalid(400, "Content-Length is not a number");
    }
  }
}
