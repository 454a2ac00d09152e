package io.stubwright.http.internal.rules;

import io.stubwright.http.internal.common.Gzip;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.host.MemoryBudget;
import io.stubwright.internal.util.ByteBuffers;
import io.stubwright.internal.util.Log;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads the message out of a POST: bounded, inflated and in UTF-8. It pays the memory budget as
 * bytes arrive and not by the declared length, which costs a sender nothing. For one thread at a
 * time, except that any thread may release it.
 */
final class RequestBody implements CallFlow.BodySink {
  /** For each byte: a buffer of characters, a string, and the UTF-8 before it is cut to size. */
  private static final int TRANSCODING_FACTOR = 8;

  /** A body that is declared to be at most this long must be exactly as long as declared. */
  private static final int CHECKED_LENGTH = 1 << 17;

  private final MemoryBudget budget;
  private final int limit;
  private final boolean packed;
  private final Charset charset;
  private final long declared;

  /** Null once it is released, so that a refused body is not held while the rest is discarded. */
  private volatile @Nullable Pieces arriving;

  private long paid;

  /** Throws {@link HttpFault} if the headers announce a body that cannot be taken. */
  RequestBody(HttpCall call, MemoryBudget budget, int limit) {
    this.budget = budget;
    this.limit = limit;
    try {
      packed = Gzip.isDeclaredBy(call.header("Content-Encoding"));
      charset = Media.charset(call.header("Content-Type"));
    } catch (IllegalArgumentException unsupported) {
      throw HttpFault.invalid(415, String.valueOf(unsupported.getMessage()));
    }
    declared = declaredLength(call.header("Content-Length"));
    if (declared > limit) {
      throw HttpFault.tooLarge(limit);
    }
    arriving = new Pieces(declared, limit, this::pay);
  }

  @Override
  public ByteBuffer room() {
    return withinHeap(() -> pieces().room());
  }

  /** Whether {@link #message} has to inflate or transcode it. */
  boolean isEncoded() {
    return packed || !charset.equals(StandardCharsets.UTF_8);
  }

  /** The message, once all of the body has arrived. {@link #release} must follow. */
  byte[] message() {
    return withinHeap(
        () -> {
          byte[] body = join(pieces());
          if (declared >= 0 && declared <= CHECKED_LENGTH && body.length != declared) {
            throw HttpFault.invalid(400, "the body is not as long as its Content-Length says");
          }
          body = packed ? inflate(body) : body;
          return charset.equals(StandardCharsets.UTF_8) ? body : transcode(body);
        });
  }

  /** Gives back all that was paid. Calling it again does nothing. */
  void release() {
    synchronized (this) {
      arriving = null;
    }
    keepOnly(0);
  }

  private Pieces pieces() {
    Pieces pieces = arriving;
    if (pieces == null) {
      throw HttpFault.invalid(400, "the request has ended");
    }
    return pieces;
  }

  private static <T> T withinHeap(Supplier<T> allocation) {
    try {
      return allocation.get();
    } catch (OutOfMemoryError full) {
      Log.error("The heap has no room for the body of an HTTP request", full);
      throw HttpFault.overloaded("the server is out of memory");
    }
  }

  private byte[] inflate(byte[] gzip) {
    Pieces plain = new Pieces(-1, limit, this::pay);
    try (InputStream in = Gzip.inflating(gzip)) {
      while (ByteBuffers.fill(plain.room(), in) >= 0) {}
    } catch (IOException malformed) {
      throw HttpFault.unreadable(Gzip.MALFORMED);
    }
    return join(plain);
  }

  private byte[] transcode(byte[] text) {
    if (text.length > Pieces.FREE_BYTES) {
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

  private byte[] join(Pieces pieces) {
    byte[] whole = pieces.join();
    keepOnly(whole.length);
    return whole;
  }

  private synchronized void pay(long bytes) {
    // After a release nobody would give it back.
    pieces();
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
    long surplus;
    synchronized (this) {
      surplus = Math.max(0, paid - bytes);
      paid -= surplus;
    }
    if (surplus > 0) {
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
