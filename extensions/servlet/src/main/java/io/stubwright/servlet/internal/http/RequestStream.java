package io.stubwright.servlet.internal.http;

import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A request's body, which notices that a filter has already read it. For one thread at a time. */
final class RequestStream extends InputStream {
  /** The body is gone. The message says so to the caller and to the log. */
  static final class AlreadyRead extends IOException {
    private static final long serialVersionUID = 1L;

    final boolean isForm;

    private AlreadyRead(boolean isForm) {
      super(
          isForm
              ? "a servlet filter has read the body as a form; send it as application/json"
              : "a servlet filter has already read the body; it must pass on a request that has a copy");
      this.isForm = isForm;
    }
  }

  private static final String FORM = "application/x-www-form-urlencoded";

  private final InputStream in;
  private final @Nullable ServletInputStream containers;
  private final boolean isForm;
  private boolean owesBytes;

  RequestStream(HttpServletRequest request) throws IOException {
    ServletInputStream given = streamOf(request);
    in = given == null ? InputStream.nullInputStream() : given;
    containers = given == streamOf(unwrapped(request)) ? given : null;
    String type = request.getContentType();
    isForm = type != null && type.regionMatches(true, 0, FORM, 0, FORM.length());
    // A body in chunks may be empty, but then nobody has seen its end yet.
    boolean chunksAreGone =
        request.getHeader("Transfer-Encoding") != null && (given == null || isFinished());
    owesBytes =
        request.getMethod().equals("POST") && (request.getContentLengthLong() > 0 || chunksAreGone);
  }

  /** Null if a filter has put a stream of its own in its place. Few of those can avoid blocking. */
  @Nullable ServletInputStream containers() {
    return containers;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int from, int length) throws IOException {
    int count = isFinished() ? -1 : in.read(into, from, length);
    if (count < 0 && owesBytes) {
      throw new AlreadyRead(isForm);
    }
    owesBytes &= count == 0;
    return count;
  }

  /**
   * Over HTTP/2 Tomcat looks at its buffer and then at the stream's state, so it says yes if the
   * last frame comes in between. Its next answer is right.
   */
  @SuppressWarnings("IdentityBinaryExpression")
  boolean isFinished() {
    return containers != null && containers.isFinished() && containers.isFinished();
  }

  /**
   * Whether a read of the container's stream returns at once; if not, the container calls back.
   * {@code isReady} also says no when it comes upon the end of the body, or wrongly thinks that it
   * has, and no call follows then.
   */
  boolean isReadable() {
    for (int noes = 0; !isFinished(); noes++) {
      if (noes == 2) {
        return false;
      } else if (Objects.requireNonNull(containers).isReady()) {
        return true;
      }
    }
    return true;
  }

  private static ServletRequest unwrapped(ServletRequest request) {
    return request instanceof ServletRequestWrapper wrapper
        ? unwrapped(wrapper.getRequest())
        : request;
  }

  private static @Nullable ServletInputStream streamOf(ServletRequest request) throws IOException {
    try {
      return request.getInputStream();
    } catch (IllegalStateException readerIsInUse) {
      return null;
    }
  }
}
