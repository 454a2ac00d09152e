package io.stubwright.netty.internal.http;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http2.AbstractHttp2ConnectionHandlerBuilder;
import io.netty.handler.codec.http2.Http2ConnectionDecoder;
import io.netty.handler.codec.http2.Http2ConnectionEncoder;
import io.netty.handler.codec.http2.Http2ConnectionHandler;
import io.netty.handler.codec.http2.Http2EventAdapter;
import io.netty.handler.codec.http2.Http2Exception;
import io.netty.handler.codec.http2.Http2FrameListener;
import io.netty.handler.codec.http2.Http2Headers;
import io.netty.handler.codec.http2.Http2Settings;
import io.netty.handler.codec.http2.Http2Stream;
import io.stubwright.http.internal.rules.HttpFault;
import io.stubwright.netty.internal.socket.CallerSocket;
import io.stubwright.netty.internal.socket.Protocol;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Serves the streams of one HTTP/2 connection side by side. It listens to Netty's frames itself,
 * since a child channel for each stream would cost every call time and every idle stream memory.
 */
public final class Http2Connection extends Http2EventAdapter implements Protocol {
  /** A body is taken or refused as it comes, so a wide window holds no memory. */
  private static final int WINDOW_BYTES = 1 << 20;

  private final HttpHost host;
  private final CallerSocket socket;
  private final List<X509Certificate> certificates;
  private final Http2ConnectionHandler codec;
  private final Map<Integer, Http2Request> open = new HashMap<>();
  private long idleSinceNanos = System.nanoTime();
  private boolean flushIsDue;

  private Http2Connection(HttpHost host, CallerSocket socket) {
    this.host = host;
    this.socket = socket;
    certificates = socket.certificates();
    codec = new CodecBuilder().build(host, this);
    codec.connection().addListener(this);
  }

  public static void start(HttpHost host, CallerSocket socket) throws Http2Exception {
    Http2Connection connection = new Http2Connection(host, socket);
    socket.speak(connection, connection.codec);
    Http2Stream whole = connection.codec.connection().connectionStream();
    connection.codec.decoder().flowController().incrementWindowSize(whole, WINDOW_BYTES);
  }

  @Override
  public void onHeadersRead(
      ChannelHandlerContext context,
      int id,
      Http2Headers headers,
      int dependency,
      short weight,
      boolean exclusive,
      int padding,
      boolean last) {
    onHeadersRead(context, id, headers, padding, last);
  }

  @Override
  public void onHeadersRead(
      ChannelHandlerContext context, int id, Http2Headers headers, int padding, boolean last) {
    Http2Request request = open.get(id);
    // Headers that come second are trailers, which only end the body.
    if (request == null) {
      request = new Http2Request(codec, context, id, this::flushSoon, host, socket, read(headers));
      open.put(id, request);
      request.exchange.serve();
    }
    request.exchange.onBody(Unpooled.EMPTY_BUFFER, last);
  }

  private RequestHead read(Http2Headers received) {
    if (received.method() == null || received.path() == null) {
      return RequestHead.refused("GET", HttpFault.invalid(400, "it has no :method or no :path"));
    }
    List<String> headers = new ArrayList<>(2 * received.size());
    for (Map.Entry<CharSequence, CharSequence> header : received) {
      if (!Http2Headers.PseudoHeaderName.hasPseudoHeaderFormat(header.getKey())) {
        headers.add(header.getKey().toString());
        headers.add(header.getValue().toString());
      }
    }
    if (received.authority() != null) {
      // The rule for origins asks for Host, and takes the first.
      headers.addAll(0, List.of("host", received.authority().toString()));
    }
    return RequestHead.read(
        received.method().toString(),
        received.path().toString(),
        headers,
        socket.address(),
        certificates);
  }

  @Override
  public int onDataRead(
      ChannelHandlerContext context, int id, ByteBuf data, int padding, boolean last) {
    int bytes = data.readableBytes() + padding;
    Http2Request request = open.get(id);
    if (request != null) {
      request.exchange.onBody(data, last);
    }
    return bytes;
  }

  /** Also after a reset, and for each stream when the connection ends. */
  @Override
  public void onStreamClosed(Http2Stream stream) {
    Http2Request request = open.remove(stream.id());
    if (request != null) {
      request.onClosed();
    }
    if (open.isEmpty()) {
      idleSinceNanos = System.nanoTime();
    }
  }

  /** The responses of one turn of the loop share a flush. */
  private void flushSoon() {
    if (!flushIsDue) {
      flushIsDue = true;
      socket.later(
          () -> {
            flushIsDue = false;
            socket.channel().flush();
          });
    }
  }

  @Override
  public void tick(long now) {
    if (!open.isEmpty()) {
      List.copyOf(open.values()).forEach(request -> request.tick(now));
    } else if (host.isIdleTooLong(socket, now - idleSinceNanos)) {
      socket.close();
    }
  }

  /**
   * GOAWAY comes only now, because the JDK's client before 17.0.17 fails the calls in flight on it.
   * Netty closes once the last stream has ended.
   */
  @Override
  public void shutDown() {
    List.copyOf(open.values()).stream()
        .filter(request -> request.exchange.isArriving())
        .forEach(Http2Request::abort);
    socket.close();
  }

  /** Netty's plain builder does not offer the limits on resets. */
  private static final class CodecBuilder
      extends AbstractHttp2ConnectionHandlerBuilder<Http2ConnectionHandler, CodecBuilder> {
    private static final int RESET_WINDOW_SECONDS = 10;
    private static final int FEWEST_RESETS = 200;
    private static final long CLOSE_MILLIS = 2000;

    Http2ConnectionHandler build(HttpHost host, Http2FrameListener listener) {
      // A reset frees its stream while the method may go on, so resets get round maxStreams. There
      // must be room for a caller that cancels all it has, though.
      int resets =
          (int) Math.min(Math.max(FEWEST_RESETS, 2L * host.maxStreams()), Integer.MAX_VALUE);
      decoderEnforceMaxRstFramesPerWindow(resets, RESET_WINDOW_SECONDS);
      encoderEnforceMaxRstFramesPerWindow(resets, RESET_WINDOW_SECONDS);
      initialSettings(
          new Http2Settings()
              .maxConcurrentStreams(host.maxStreams())
              .maxHeaderListSize(host.maxHeaderSize())
              .initialWindowSize(WINDOW_BYTES));
      gracefulShutdownTimeoutMillis(CLOSE_MILLIS);
      frameListener(listener);
      server(true);
      return build();
    }

    @Override
    protected Http2ConnectionHandler build(
        Http2ConnectionDecoder decoder, Http2ConnectionEncoder encoder, Http2Settings settings) {
      return new Http2ConnectionHandler(decoder, encoder, settings) {};
    }
  }
}
