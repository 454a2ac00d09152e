package io.stubwright.netty.internal.http;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.Http2ConnectionHandler;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.handler.codec.http2.Http2Headers;
import io.stubwright.netty.internal.socket.CallerSocket;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One stream of HTTP/2: its request, and the way of its response. For the event loop alone. */
@SuppressWarnings("FutureReturnValueIgnored") // A frame that cannot be written closes the stream.
final class Http2Request implements Wire {
  /** HTTP/2 forbids them, and a caller takes a response with one for malformed. */
  private static final Set<String> OF_THE_CONNECTION =
      Set.of("connection", "keep-alive", "proxy-connection", "te", "upgrade");

  /** A reset that a caller does not take within this time costs it the connection. */
  private static final long RESET_NANOS = TimeUnit.SECONDS.toNanos(2);

  final LoopExchange exchange;
  private final Http2ConnectionHandler codec;
  private final ChannelHandlerContext context;
  private final int id;
  private final Runnable flush;
  private final CallerSocket socket;
  private boolean closed;
  private boolean reset;
  private long resetNanos;

  Http2Request(
      Http2ConnectionHandler codec,
      ChannelHandlerContext context,
      int id,
      Runnable flush,
      HttpHost host,
      CallerSocket socket,
      RequestHead head) {
    this.codec = codec;
    this.context = context;
    this.id = id;
    this.flush = flush;
    this.socket = socket;
    exchange = new LoopExchange(host, socket, head, this, System.nanoTime());
  }

  void onClosed() {
    closed = true;
    exchange.onCallerGone();
  }

  void tick(long now) {
    if (!reset) {
      exchange.tick(now);
    } else if (!closed && now - resetNanos >= RESET_NANOS) {
      socket.abort();
    }
  }

  @Override
  public void sendContinue() {
    Http2Headers headers =
        new DefaultHttp2Headers(false).status(HttpResponseStatus.CONTINUE.codeAsText());
    codec.encoder().writeHeaders(context, id, headers, 0, false, context.newPromise());
  }

  @Override
  public ChannelFuture send(@Nullable ResponseStart head, ByteBuffer piece, boolean last) {
    flush.run();
    if (head != null) {
      boolean alone = !piece.hasRemaining();
      ChannelFuture written =
          codec
              .encoder()
              .writeHeaders(context, id, headersOf(head), 0, last && alone, context.newPromise());
      if (alone) {
        return written;
      }
    }
    return codec
        .encoder()
        .writeData(context, id, Unpooled.wrappedBuffer(piece), 0, last, context.newPromise());
  }

  private static Http2Headers headersOf(ResponseStart head) {
    Http2Headers headers =
        new DefaultHttp2Headers(false, 4)
            .status(HttpResponseStatus.valueOf(head.status()).codeAsText());
    head.headers()
        .forEach(
            (name, value) -> {
              String lowerCase = name.toLowerCase(Locale.ROOT);
              if (!OF_THE_CONNECTION.contains(lowerCase)) {
                headers.add(lowerCase, value);
              }
            });
    String date = head.date();
    if (date != null) {
      headers.add(HttpHeaderNames.DATE, date);
    }
    return head.hasLength()
        ? headers.addLong(HttpHeaderNames.CONTENT_LENGTH, head.length())
        : headers;
  }

  @Override
  public void onSent() {
    if (!exchange.hasWholeBody()) {
      // This tells the caller to keep the response and stop sending.
      reset(Http2Error.NO_ERROR);
    }
  }

  @Override
  public void abort() {
    exchange.onCallerGone();
    reset(Http2Error.CANCEL);
  }

  private void reset(Http2Error code) {
    if (!closed && !reset) {
      reset = true;
      resetNanos = System.nanoTime();
      codec.encoder().writeRstStream(context, id, code.code(), context.newPromise());
      flush.run();
    }
  }
}
