package io.stubwright.http.internal.rules;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.RpcHttpExchange;
import io.stubwright.http.internal.common.Gzip;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.net.QueryString;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One request and its response, whichever server carries them. For one thread at a time. */
public final class HttpCall {
  static final RpcHeaders NOT_STORED = RpcHeaders.of("Cache-Control", "no-store");

  /** A refused caller that goes on sending past this many bytes has its connection reset. */
  private static final long MOST_DISCARDED_BYTES = 256L << 20;

  private static final int SCRAP_BYTES = 1 << 14;
  private static final byte[] NOTHING = new byte[0];

  private final RequestHost host;
  private final RpcHttpExchange request;
  private final CallFlow flow;
  private final HttpSettings settings;
  private RpcHeaders cors = RpcHeaders.empty();

  HttpCall(RpcHttpExchange exchange, RequestHost host, HttpSettings settings) {
    this.request = exchange;
    this.host = host;
    this.settings = settings;
    this.flow = new CallFlow(exchange, this::refuse);
  }

  CallFlow flow() {
    return flow;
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

  /** Has the host run the work, in which methods may block. See {@link RequestHost#admit}. */
  void admit(BooleanSupplier isUrgent, CallFlow.Step work) throws IOException {
    host.admit(isUrgent, () -> flow.run(work));
  }

  /** As {@link #admit}, for work that does not block. */
  void admitHere(BooleanSupplier isUrgent, CallFlow.Step work) throws IOException {
    host.admitHere(isUrgent, () -> flow.run(work));
  }

  /** Has the host run the work of an ordinary request whose body means nothing. */
  void admitWithoutBody(CallFlow.Step work) throws IOException {
    discardBody(() -> admit(() -> false, work));
  }

  void discardBody(CallFlow.Step then) throws IOException {
    flow.read(new Scrap(), then);
  }

  /** Sends a whole response, compressed if that pays and the caller takes it. */
  void send(int status, RpcHeaders headers, byte[] body) throws IOException {
    boolean packs =
        settings.gzipReplies()
            && body.length >= Gzip.WORTHWHILE_BYTES
            && Media.accepts(headers("Accept-Encoding"), "gzip");
    byte[] sent = packs ? Gzip.compress(body) : body;
    start(status, packs ? headers.plus("Content-Encoding", "gzip") : headers, sent.length);
    flow.end(isHead() ? NOTHING : sent);
  }

  void sendEmpty(int status, RpcHeaders headers) throws IOException {
    start(status, headers, 0);
    flow.end(NOTHING);
  }

  void start(int status, RpcHeaders headers, long length) throws IOException {
    flow.start(status, cors.isEmpty() ? headers : readableByPage(headers), length);
  }

  boolean isHead() {
    return method().equals("HEAD");
  }

  /**
   * Answers first and then reads what is left of the body. Closing a socket with unread bytes
   * resets it, and a caller that is still sending would never see why it was refused.
   */
  private void refuse(HttpFault fault) throws IOException {
    RpcHeaders headers = fault.headers.with(Media.JSON_CONTENT).with(NOT_STORED);
    byte[] body = withWebSocketHint(fault).body();
    if (isHead()) {
      // The JDK ends an exchange as soon as a response with no body starts, so read first.
      discardBody(() -> send(fault.status, headers, body));
    } else {
      start(fault.status, headers, body.length);
      flow.after(flow.write(body), () -> discardBody(() -> flow.end(NOTHING)));
    }
  }

  /** To a WebSocket client, "use POST" and "no such path" would both point the wrong way. */
  private HttpFault withWebSocketHint(HttpFault fault) {
    boolean misdirected =
        (fault.status == 404 || fault.status == 405)
            && !settings.webSockets().atMounts()
            && Media.accepts(headers("Upgrade"), "websocket");
    return misdirected
        ? HttpFault.invalid(
            fault.status,
            "this port speaks HTTP, not WebSocket; use an HTTP client here, or connect to the port of an RpcWsServer")
        : fault;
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

  /** Takes a body that nobody wants. Most such bodies are empty, so it starts with one byte. */
  private static final class Scrap implements CallFlow.BodySink {
    private ByteBuffer buffer = ByteBuffer.allocate(1);
    private long left = MOST_DISCARDED_BYTES;

    @Override
    public @Nullable ByteBuffer room() {
      left -= buffer.position();
      if (buffer.position() > 0 && buffer.capacity() < SCRAP_BYTES) {
        buffer = ByteBuffer.allocate(SCRAP_BYTES);
      }
      return left > 0 ? buffer.clear() : null;
    }
  }
}
