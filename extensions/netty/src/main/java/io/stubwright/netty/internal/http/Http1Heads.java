package io.stubwright.netty.internal.http;

import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.TooLongHttpLineException;
import io.stubwright.http.internal.rules.HttpFault;
import io.stubwright.internal.util.Text;
import java.net.InetAddress;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns what Netty has decoded into a request's head, and finds what is wrong with it. */
final class Http1Heads {
  private Http1Heads() {}

  static RequestHead read(
      HttpRequest request,
      int maxHeaderSize,
      InetAddress address,
      List<X509Certificate> certificates) {
    String method = request.method().name();
    HttpFault fault = faultOf(request, maxHeaderSize);
    if (fault != null) {
      return RequestHead.refused(method, fault);
    }
    List<String> headers = new ArrayList<>(2 * request.headers().size());
    for (var all = request.headers().iteratorCharSequence(); all.hasNext(); ) {
      Map.Entry<CharSequence, CharSequence> header = all.next();
      headers.add(header.getKey().toString());
      headers.add(header.getValue().toString());
    }
    return RequestHead.read(method, request.uri(), headers, address, certificates);
  }

  private static @Nullable HttpFault faultOf(HttpRequest request, int maxHeaderSize) {
    Throwable malformed = request.decoderResult().cause();
    if (malformed instanceof TooLongFrameException) {
      boolean line = malformed instanceof TooLongHttpLineException;
      return HttpFault.invalid(
          line ? 414 : 431,
          (line ? "the URL is" : "the headers are") + " larger than " + maxHeaderSize + " bytes");
    } else if (malformed != null) {
      String why = Objects.toString(malformed.getMessage(), "a line does not end in CR LF");
      return HttpFault.invalid(400, "this is not HTTP/1.1: " + Text.quoted(why));
    } else if (request.protocolVersion().majorVersion() != 1) {
      return HttpFault.invalid(505, "this version of HTTP is not served");
    } else if (request.headers().contains(HttpHeaderNames.TRANSFER_ENCODING)
        && !isJustChunked(request)) {
      return HttpFault.invalid(400, "the only Transfer-Encoding is chunked, in HTTP/1.1");
    }
    return null;
  }

  private static boolean isJustChunked(HttpRequest request) {
    return request.protocolVersion().minorVersion() > 0
        && String.join(",", request.headers().getAll(HttpHeaderNames.TRANSFER_ENCODING))
            .equalsIgnoreCase("chunked");
  }

  static boolean hasBody(HttpRequest request) {
    return HttpUtil.isTransferEncodingChunked(request)
        || HttpUtil.getContentLength(request, 0L) > 0;
  }
}
