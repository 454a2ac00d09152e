package io.stubwright.http.internal.rules;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.internal.common.Gzip;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.net.QueryString;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One request and its response, whichever server carries them. For one thread at a time. */
public final class HttpCall {
  static final RpcHeaders NOT_STORED = RpcHeaders.of("Cache-Control", "no-store");

  /** A refused caller that goes on sending past this many bytes has its connection reset. */
  private static final long MOST_DISCARDED_BYTES = 256L << 20;

  private final RequestHost host;
  private final IncomingRequest request;
  private final ResponseSink response;
  private final boolean gzip;
  private RpcHeaders cors = RpcHeaders.empty();

  HttpCall(IncomingRequest request, ResponseSink response, RequestHost host, boolean gzip) {
    this.request = request;
    this.response = response;
    this.host = host;
    this.gzip = gzip;
  }

  RequestHost host() {
    return host;
  }

  String method() {
    return request.method();
  }

  @Nullable String header(String name) {
    return request.remote().headers().first(name).orElse(null);
  }

  List<String> headers(String name) {
    return request.remote().headers().all(name);
  }

  InputStream body() {
    return request.body();
  }

  /** The caller, with the query decoded. */
  RpcRemote remote() {
    try {
      Map<String, String> query = QueryString.decode(request.rawQuery());
      return query.isEmpty() ? request.remote() : request.remote().withQuery(query);
    } catch (IllegalArgumentException malformed) {
      throw HttpFault.invalid(400, String.valueOf(malformed.getMessage()));
    }
  }

  /** Puts these CORS headers on whatever response follows. */
  void shareWithPage(RpcHeaders cors) {
    this.cors = cors;
  }

  /** Has the host run the work of an ordinary request whose body means nothing. */
  void admitWithoutBody(RequestHost.Work work) throws IOException {
    discardBody();
    host.admit(() -> false, work);
  }

  void discardBody() throws IOException {
    InputStream body = request.body();
    if (body.read() < 0) {
      return;
    }
    // Not skip(), which in the JDK's older servers runs past the end of the body.
    byte[] scrap = new byte[16384];
    long left = MOST_DISCARDED_BYTES;
    for (int read; left > 0 && (read = body.read(scrap)) >= 0; ) {
      left -= read;
    }
  }

  /** Sends a whole response, compressed if that pays and the caller takes it. */
  void send(int status, RpcHeaders headers, byte[] body) throws IOException {
    boolean packs =
        gzip
            && body.length >= Gzip.WORTHWHILE_BYTES
            && Media.accepts(headers("Accept-Encoding"), "gzip");
    byte[] sent = packs ? Gzip.compress(body) : body;
    write(status, packs ? headers.plus("Content-Encoding", "gzip") : headers, sent).close();
  }

  void sendEmpty(int status, RpcHeaders headers) throws IOException {
    start(status, headers, 0).close();
  }

  /**
   * Answers first and then reads what is left of the body. Closing a socket with unread bytes
   * resets it, and a caller that is still sending would never see why it was refused.
   */
  void refuse(HttpFault fault) throws IOException {
    // The JDK ends an exchange as soon as a response with no body starts, so read first.
    boolean head = method().equals("HEAD");
    if (head) {
      discardBody();
    }
    OutputStream out =
        write(fault.status, fault.headers.with(Media.JSON_CONTENT).with(NOT_STORED), fault.body());
    if (!head) {
      out.flush();
      discardBody();
    }
    out.close();
  }

  OutputStream start(int status, RpcHeaders headers, long length) throws IOException {
    return response.start(status, cors.isEmpty() ? headers : readableByPage(headers), length);
  }

  private OutputStream write(int status, RpcHeaders headers, byte[] body) throws IOException {
    OutputStream out = start(status, headers, body.length);
    if (!method().equals("HEAD")) {
      out.write(body);
    }
    return out;
  }

  /** The names are spelt out, since a wildcard does not count for a request with cookies. */
  private RpcHeaders readableByPage(RpcHeaders headers) {
    Set<String> names = new LinkedHashSet<>();
    headers.forEach((name, value) -> names.add(name));
    RpcHeaders shared = headers.with(cors).plus("Vary", "Origin");
    return names.isEmpty()
        ? shared
        : shared.with("Access-Control-Expose-Headers", String.join(", ", names));
  }
}
