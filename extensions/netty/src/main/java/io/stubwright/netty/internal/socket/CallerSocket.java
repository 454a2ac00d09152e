package io.stubwright.netty.internal.socket;

import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.ReferenceCountUtil;
import io.stubwright.internal.util.Log;
import java.io.IOException;
import java.net.InetAddress;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/**
 * An accepted socket, and the last handler of its pipeline. Whatever goes wrong on it costs this
 * connection and no more. Only {@link #later} and {@link #loop} may be called off its event loop.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A close that fails has closed the socket too.
public final class CallerSocket extends ChannelInboundHandlerAdapter {
  private static final String NAME = "socket";

  private final SocketChannel channel;
  private final OpenSockets sockets;
  private final WaitingRequests waiting;
  private final InetAddress address;
  private final long acceptedNanos = System.nanoTime();
  private @Nullable Protocol protocol;
  private boolean hasPlace;

  /** One for the socket, and one for each piece of work that counts as part of the connection. */
  private int holds = 1;

  CallerSocket(SocketChannel channel, OpenSockets sockets, WaitingRequests waiting) {
    this.waiting = waiting;
    this.channel = channel;
    this.sockets = sockets;
    address = channel.remoteAddress().getAddress();
    hasPlace = sockets.takePlace();
    channel.pipeline().addLast(NAME, this);
    onClose(this::release);
  }

  public SocketChannel channel() {
    return channel;
  }

  public EventLoop loop() {
    return channel.eventLoop();
  }

  /** Those of its event loop. */
  public WaitingRequests waitingRequests() {
    return waiting;
  }

  public InetAddress address() {
    return address;
  }

  public long acceptedNanos() {
    return acceptedNanos;
  }

  /** The chain that the caller has shown; empty if none. It is known once bytes have been read. */
  public List<X509Certificate> certificates() {
    SslHandler tls = channel.pipeline().get(SslHandler.class);
    if (tls == null || !tls.engine().getNeedClientAuth()) {
      return List.of();
    }
    try {
      return Arrays.stream(tls.engine().getSession().getPeerCertificates())
          .map(X509Certificate.class::cast)
          .toList();
    } catch (SSLPeerUnverifiedException none) {
      return List.of();
    }
  }

  /** From now on this protocol keeps the time. Its handlers go behind those that are there. */
  public void speak(Protocol next, ChannelHandler... handlers) {
    protocol = next;
    for (ChannelHandler handler : handlers) {
      channel.pipeline().addBefore(NAME, null, handler);
    }
  }

  /** Whether it is within {@code maxConnections}. One that was not takes a place that came free. */
  public boolean hasPlace() {
    hasPlace = hasPlace || (holds > 0 && sockets.takePlace());
    return hasPlace;
  }

  public boolean isServerFull() {
    return sockets.isFull();
  }

  public boolean isServerClosing() {
    return sockets.isDraining();
  }

  /** Keeps its place until {@link #release}, even if the socket closes. */
  public void hold() {
    holds++;
  }

  public void release() {
    if (--holds == 0 && hasPlace) {
      hasPlace = false;
      sockets.freePlace();
    }
  }

  public void onClose(Runnable action) {
    channel.closeFuture().addListener(closed -> action.run());
  }

  /** Runs a step on the event loop, unless the server has stopped. Thread-safe. */
  public void later(Runnable step) {
    try {
      loop()
          .execute(
              () -> {
                try {
                  step.run();
                } catch (Throwable failure) {
                  fail(failure);
                }
              });
    } catch (RejectedExecutionException stopped) {
      // The loop has closed the socket.
    }
  }

  void tell(Consumer<Protocol> step) {
    try {
      if (protocol != null && channel.isOpen()) {
        step.accept(protocol);
      }
    } catch (Throwable failure) {
      fail(failure);
    }
  }

  /**
   * Ends the output and discards the input, until the caller closes. Closing with input unread
   * would reset the connection, and the caller could lose the last that was sent.
   */
  public void linger() {
    if (!channel.isOpen()) {
      return;
    }
    channel.pipeline().addFirst(new Discard());
    channel.config().setAutoRead(true);
    SslHandler tls = channel.pipeline().get(SslHandler.class);
    if (tls == null) {
      channel.shutdownOutput();
    } else {
      tls.closeOutbound().addListener(notified -> channel.shutdownOutput());
    }
  }

  /** Closes with the farewells of TLS and HTTP/2, which have time limits of their own. */
  public void close() {
    channel.close();
  }

  /** Closes at once. */
  public void abort() {
    if (channel.isOpen()) {
      // From the first handler a close passes no other.
      channel.pipeline().firstContext().close();
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
    fail(failure);
  }

  /** Closes at once, and logs an error unless the caller or the network is to blame. */
  public void fail(Throwable failure) {
    // First, since it frees the memory that logging may need.
    abort();
    Throwable cause =
        failure instanceof DecoderException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    if (cause instanceof IOException) {
      Log.debug("A connection was lost: " + cause);
    } else {
      Log.error("A connection failed", failure);
    }
  }

  private static final class Discard extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
      ReferenceCountUtil.release(bytes);
    }
  }
}
