package io.stubwright.http.internal.common;

import io.stubwright.internal.util.Text;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** The one content coding that both sides speak. */
public final class Gzip {
  /** A smaller body takes a packet or two either way. */
  public static final int WORTHWHILE_BYTES = 2048;

  public static final String MALFORMED = "the body is declared as gzip, but is not";

  private static final int BUFFER_BYTES = 8192;

  private Gzip() {}

  /**
   * Whether a Content-Encoding header names gzip.
   *
   * @throws IllegalArgumentException if it names another coding
   */
  public static boolean isDeclaredBy(@Nullable String coding) {
    if (coding == null || coding.isBlank() || coding.equalsIgnoreCase("identity")) {
      return false;
    } else if (coding.equalsIgnoreCase("gzip") || coding.equalsIgnoreCase("x-gzip")) {
      return true;
    }
    throw new IllegalArgumentException(
        "the Content-Encoding " + Text.quoted(coding) + " is not supported; gzip is");
  }

  public static byte[] compress(byte[] plain) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream(plain.length / 4);
    try (OutputStream out = new Fastest(packed)) {
      out.write(plain);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return packed.toByteArray();
  }

  /**
   * Inflates at most one byte past the limit, by which the caller can tell that it is passed.
   *
   * @throws IllegalArgumentException if the bytes are not gzip
   */
  public static byte[] inflate(byte[] packed, int limit) {
    try (InputStream in = inflating(packed)) {
      return in.readNBytes(Math.max(limit, limit + 1));
    } catch (IOException malformed) {
      throw new IllegalArgumentException(MALFORMED, malformed);
    }
  }

  /** The inflated bytes. This and the stream throw {@link IOException} if they are not gzip. */
  public static InputStream inflating(byte[] packed) throws IOException {
    return new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER_BYTES);
  }

  private static final class Fastest extends GZIPOutputStream {
    Fastest(OutputStream out) throws IOException {
      super(out, BUFFER_BYTES);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
