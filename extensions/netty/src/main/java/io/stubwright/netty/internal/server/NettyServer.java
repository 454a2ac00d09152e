package io.stubwright.netty.internal.server;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.SslHandler;
import io.stubwright.RpcEndpoint;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.options.HostSettings;
import io.stubwright.internal.util.IoThread;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Options;
import io.stubwright.internal.util.Threads;
import io.stubwright.netty.internal.http.HttpHost;
import io.stubwright.netty.internal.socket.CallerSocket;
import io.stubwright.netty.internal.socket.EventLoops;
import io.stubwright.netty.internal.socket.OpenSockets;
import io.stubwright.netty.internal.ws.WebSocketHost;
import io.stubwright.ws.internal.host.WebSocketSettings;
import io.stubwright.ws.internal.protocol.CloseStatus;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.LinkedHashSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;

/** A bound port and the threads that serve it. Thread-safe. */
public final class NettyServer {
  private static final int ACCEPT_BACKLOG = 4096;

  private final HostSettings host;
  private final HttpHost http;
  private final WebSocketHost webSocket;
  private final EventLoops loops;
  private final OpenSockets sockets;
  private final Channel listener;
  private final int port;
  private final AtomicBoolean closing = new AtomicBoolean();
  private final CountDownLatch closed = new CountDownLatch(1);

  /** Binds the address and starts to serve. If it throws, no thread or socket is left. */
  public NettyServer(HostSettings host, HttpHost http, WebSocketHost webSocket, int ioThreads) {
    this.host = host;
    this.http = http;
    this.webSocket = webSocket;
    loops = new EventLoops(Options.positive("ioThreads", ioThreads));
    try {
      WebSocketSettings settings = webSocket.settings();
      long tickNanos =
          Math.min(
              settings.tickNanos(http.shortestTimeout()),
              settings.tickNanos(webSocket.handshakeTimeout()));
      sockets = new OpenSockets(loops, settings.maxConnections(), tickNanos);
      boolean runsMethods = false;
      for (RpcEndpoint endpoint : new LinkedHashSet<>(host.mounts().values())) {
        runsMethods |= Hosts.prepareForIoThreads(endpoint);
      }
      if (runsMethods) {
        loops.watchMethods();
      }
      listener = bind();
    } catch (RuntimeException | Error failure) {
      loops.stop();
      throw failure;
    }
    port = ((InetSocketAddress) listener.localAddress()).getPort();
    // This also starts logging, which could not open its files when descriptors have run out.
    Log.debug("Serving HTTP and WebSocket on port " + port);
  }

  private Channel bind() {
    ChannelFactory<ServerChannel> listeners = NioServerSocketChannel::new;
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loops.group())
            .channelFactory(listeners)
            .option(ChannelOption.SO_BACKLOG, ACCEPT_BACKLOG)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childHandler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel channel) {
                    accept(channel);
                  }
                })
            .bind(host.address())
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw host.cannotListen(
          bound.cause() instanceof IOException io ? io : new IOException(bound.cause()));
    }
    return bound.channel();
  }

  private void accept(SocketChannel channel) {
    CallerSocket socket = sockets.accept(channel);
    if (socket != null) {
      FirstBytes first = new FirstBytes(socket, http, webSocket);
      socket.speak(first, first);
      SSLContext tls = host.tls();
      if (tls != null) {
        channel.pipeline().addFirst(secure(tls));
      }
    }
  }

  private SslHandler secure(SSLContext tls) {
    SSLEngine engine = tls.createSSLEngine();
    engine.setUseClientMode(false);
    SSLParameters parameters = engine.getSSLParameters();
    parameters.setApplicationProtocols(new String[] {"h2", "http/1.1"});
    parameters.setNeedClientAuth(host.needsClientCertificate());
    engine.setSSLParameters(parameters);
    // Key and trust managers are the application's code, and signing takes long.
    SslHandler handler = new SslHandler(engine, Threads.urgent());
    // The handshake is within readTimeout, and needs no timer of its own.
    handler.setHandshakeTimeoutMillis(0);
    return handler;
  }

  public int port() {
    return port;
  }

  public URI uri(String plainScheme, String path) {
    return host.uri(plainScheme, "localhost", port, path);
  }

  /** Blocks until the server has closed, unless the server would have to wait for this thread. */
  public void close() {
    boolean waitsForThisThread =
        IoThread.isCurrent()
            || http.server().openWork().waitsForThisThread()
            || webSocket.doorway().openWork().waitsForThisThread();
    if (!closing.getAndSet(true)) {
      if (waitsForThisThread) {
        Threads.urgent().execute(this::closeInOrder);
      } else {
        closeInOrder();
      }
    } else if (!waitsForThisThread) {
      try {
        closed.await();
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The port stays open during the grace, so that the health report can say that it drains. */
  private void closeInOrder() {
    long deadline = System.nanoTime() + host.closeGrace().toNanos();
    try {
      sockets.drain();
      http.server().drain(deadline);
      listener.close().awaitUninterruptibly(CloseStatus.PATIENCE.toMillis());
      long now = System.nanoTime();
      sockets.shutDown(now + Math.max(deadline - now, 0) + CloseStatus.PATIENCE.toNanos());
      String who = "The server on port " + port;
      http.server().openWork().finish(who, deadline);
      webSocket.doorway().openWork().finish(who, deadline);
    } finally {
      // Last, because they keep the JVM alive for the work above.
      loops.stop();
      closed.countDown();
    }
  }
}
