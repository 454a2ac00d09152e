package io.stubwright.netty.internal.http;

import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import io.stubwright.http.internal.rules.HttpFault;
import io.stubwright.netty.internal.socket.CallerSocket;
import io.stubwright.netty.internal.socket.Protocol;
import java.nio.ByteBuffer;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Serves the requests of one HTTP/1.1 connection in turn, until one asks for WebSocket. */
public final class Http1Connection extends ChannelInboundHandlerAdapter implements Protocol {
  /** Takes a socket over for WebSocket. It adds its handlers before this returns. */
  public interface Upgrades {
    void upgrade(CallerSocket socket, RequestHead request, String httpVersion);
  }

  /** How long a caller has to close after the last response. */
  private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final HttpHost host;
  private final CallerSocket socket;
  private final Upgrades upgrades;
  private final Http1Decoder decoder;
  private final List<X509Certificate> certificates;
  private @Nullable Request current;

  /** Runs at the end of a request that asks for WebSocket. */
  private @Nullable Runnable upgrade;

  private boolean lingering;
  private long quietSinceNanos;

  private Http1Connection(HttpHost host, CallerSocket socket, Upgrades upgrades) {
    this.host = host;
    this.socket = socket;
    this.upgrades = upgrades;
    decoder = new Http1Decoder(host.maxHeaderSize());
    certificates = socket.certificates();
    quietSinceNanos = System.nanoTime();
  }

  public static void start(HttpHost host, CallerSocket socket, Upgrades upgrades) {
    Http1Connection connection = new Http1Connection(host, socket, upgrades);
    socket.speak(connection, connection.decoder, connection);
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    try {
      if (message instanceof HttpRequest request && current == null && !lingering) {
        onHead(request);
      }
      if (message instanceof HttpContent content) {
        onContent(content);
      }
    } finally {
      ReferenceCountUtil.release(message);
    }
  }

  private void onHead(HttpRequest request) {
    RequestHead head =
        Http1Heads.read(request, host.maxHeaderSize(), socket.address(), certificates);
    HttpVersion version = request.protocolVersion();
    if (head.fault() == null
        && head.lists("Upgrade", "websocket")
        && !Http1Heads.hasBody(request)) {
      upgrade = () -> upgrades.upgrade(socket, head, version.text());
    } else {
      serve(head, version);
    }
  }

  private void serve(RequestHead head, HttpVersion version) {
    Request request = new Request(head, version.minorVersion() == 0);
    current = request;
    if (head.fault() != null) {
      // Where its body ends is not known.
      request.exchange.giveUpBody(null);
    }
    request.exchange.serve();
  }

  private void onContent(HttpContent content) {
    if (upgrade != null) {
      upgrade.run();
      // Removing the decoder passes on the bytes that came behind the request.
      socket.channel().pipeline().remove(this).remove(decoder);
    } else if (current != null && content.decoderResult().isFailure()) {
      current.exchange.giveUpBody(HttpFault.invalid(400, "the body's chunks are malformed"));
    } else if (current != null) {
      current.exchange.onBody(content.content(), content instanceof LastHttpContent);
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    if (current != null) {
      current.exchange.onCallerGone();
    }
  }

  @Override
  public void tick(long now) {
    Duration readTimeout = host.limits().readTimeout();
    if (current != null) {
      current.exchange.tick(now);
    } else if (lingering) {
      if (now - quietSinceNanos >= LINGER_NANOS) {
        socket.abort();
      }
    } else if (!decoder.isInRequest()) {
      if (host.isIdleTooLong(socket, now - quietSinceNanos)) {
        socket.close();
      }
    } else if (now - decoder.beganNanos() >= readTimeout.toNanos()) {
      String problem = "the headers have not arrived within " + readTimeout.toMillis() + " ms";
      serve(RequestHead.refused("GET", HttpFault.invalid(408, problem)), HttpVersion.HTTP_1_1);
    }
  }

  @Override
  public void shutDown() {
    if (current != null && !current.exchange.isArriving()) {
      current.isLast = true;
    } else if (!lingering) {
      socket.close();
    }
  }

  /** The request that is being served, and the way of its response. */
  private final class Request implements Wire {
    final LoopExchange exchange;
    private final boolean isHttp10;
    private boolean chunked;
    boolean isLast;

    Request(RequestHead head, boolean isHttp10) {
      this.isHttp10 = isHttp10;
      exchange = new LoopExchange(host, socket, head, this, decoder.beganNanos());
      isLast =
          exchange.isRefused()
              || (isHttp10
                  ? !head.lists("Connection", "keep-alive")
                  : head.lists("Connection", "close"));
    }

    @Override
    public void sendContinue() {
      if (!isHttp10) {
        var unused =
            socket
                .channel()
                .writeAndFlush(
                    ByteBufUtil.writeAscii(socket.channel().alloc(), Http1Encoder.CONTINUE));
      }
    }

    @Override
    public ChannelFuture send(@Nullable ResponseStart head, ByteBuffer piece, boolean last) {
      StringBuilder before = head == null ? new StringBuilder() : begin(head);
      Channel channel = socket.channel();
      return channel.writeAndFlush(
          Http1Encoder.piece(channel.alloc(), before, piece, chunked, last));
    }

    private StringBuilder begin(ResponseStart head) {
      boolean isStream = head.length() < 0;
      chunked = isStream && !isHttp10;
      isLast |=
          (isStream && isHttp10)
              || socket.isServerClosing()
              || (!exchange.isArriving() && !exchange.hasWholeBody())
              || head.headers().first("Connection").filter("close"::equalsIgnoreCase).isPresent();
      return Http1Encoder.head(head, chunked, isLast ? "close" : isHttp10 ? "keep-alive" : null);
    }

    @Override
    public void onSent() {
      current = null;
      quietSinceNanos = System.nanoTime();
      if (isLast || !exchange.hasWholeBody()) {
        lingering = true;
        socket.linger();
      } else {
        decoder.next(socket);
      }
    }

    @Override
    public void abort() {
      if (equals(current)) {
        socket.abort();
      }
    }
  }
}
