package io.stubwright.http.internal.rules;

import io.stubwright.http.internal.common.Gzip;
import io.stubwright.http.internal.common.Media;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Reads the message out of a POST: bounded, inflated and in UTF-8. */
final class RequestBody {
  /** A declared length costs its sender nothing, so past this memory is taken as bytes come. */
  private static final int TRUSTED_LENGTH = 1 << 17;

  private RequestBody() {}

  static byte[] read(HttpCall call, int limit) throws IOException {
    boolean packed;
    Charset charset;
    try {
      packed = Gzip.isDeclaredBy(call.header("Content-Encoding"));
      charset = Media.charset(call.header("Content-Type"));
    } catch (IllegalArgumentException unsupported) {
      throw HttpFault.invalid(415, String.valueOf(unsupported.getMessage()));
    }
    byte[] sent = readBytes(call.body(), declaredLength(call.header("Content-Length")), limit);
    try {
      return Media.toUtf8(packed ? within(limit, Gzip.inflate(sent, limit)) : sent, charset);
    } catch (IllegalArgumentException malformed) {
      throw HttpFault.unreadable(String.valueOf(malformed.getMessage()));
    }
  }

  private static byte[] readBytes(InputStream in, long declared, int limit) throws IOException {
    if (declared > limit) {
      throw HttpFault.tooLarge(limit);
    } else if (declared < 0 || declared > TRUSTED_LENGTH) {
      return within(limit, in.readNBytes(Math.max(limit, limit + 1)));
    }
    byte[] body = new byte[(int) declared];
    if (in.readNBytes(body, 0, body.length) < body.length || in.read() >= 0) {
      throw HttpFault.invalid(400, "the body is not as long as its Content-Length says");
    }
    return body;
  }

  private static byte[] within(int limit, byte[] body) {
    if (body.length > limit) {
      throw HttpFault.tooLarge(limit);
    }
    return body;
  }

  private static long declaredLength(@Nullable String header) {
    try {
      return header == null ? -1 : Long.parseLong(header);
    } catch (NumberFormatException notANumber) {
      throw HttpFault.invalid(400, "Content-Length is not a number");
    }
  }
}
