package io.stubwright.it.ws;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stubwright.ws.RpcWsServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** A TCP proxy to one port on loopback, which can cut, swallow or slow what passes. */
final class FaultyProxy implements AutoCloseable {
  static final String THREAD = "faulty-proxy";

  /** What happens to the bytes that go one way, on all connections. */
  static final class Direction {
    /** After so many more bytes one connection is cut. */
    final AtomicLong cutAfter = new AtomicLong(Long.MAX_VALUE);

    /** Nothing passes, not even the end of a connection. */
    volatile boolean blackHole;

    /** Bytes pass one by one, so long apart. */
    volatile Duration drip = Duration.ZERO;

    private volatile long slowUntil = System.nanoTime();
    private volatile long nanosPerByte;

    /** For a time, bytes are read at a steady rate. */
    void slowFor(int seconds, int bytesPerSecond) {
      nanosPerByte = Duration.ofSeconds(1).toNanos() / bytesPerSecond;
      slowUntil = System.nanoTime() + Duration.ofSeconds(seconds).toNanos();
    }

    private void pace(int bytes) {
      if (slowUntil - System.nanoTime() > 0) {
        LockSupport.parkNanos(bytes * nanosPerByte);
      }
    }
  }

  final Direction up = new Direction();
  final Direction down = new Direction();

  /** The requests that it has had as an HTTP proxy. */
  final List<String> tunnels = new CopyOnWriteArrayList<>();

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final int target;
  private final boolean expectsConnect;

  private FaultyProxy(int target, boolean expectsConnect) throws IOException {
    this.target = target;
    this.expectsConnect = expectsConnect;
    spawn(this::acceptAll);
  }

  static FaultyProxy to(RpcWsServer server) throws IOException {
    return to(server.port());
  }

  static FaultyProxy to(AnyServer server) throws IOException {
    return to(server.port());
  }

  static FaultyProxy to(int port) throws IOException {
    return new FaultyProxy(port, false);
  }

  /** Answers {@code CONNECT}, but goes to the server whatever host is asked for. */
  static FaultyProxy tunnellingTo(RpcWsServer server) throws IOException {
    return new FaultyProxy(server.port(), true);
  }

  InetSocketAddress address() {
    return (InetSocketAddress) listener.getLocalSocketAddress();
  }

  URI uri() {
    return URI.create("ws://localhost:" + listener.getLocalPort() + "/rpc");
  }

  private void acceptAll() throws IOException {
    while (!listener.isClosed()) {
      Socket client = listener.accept();
      sockets.add(client);
      spawn(() -> serve(client));
    }
  }

  private void serve(Socket client) throws IOException {
    if (expectsConnect) {
      StringBuilder request = new StringBuilder();
      for (int b; request.indexOf("\r\n\r\n") < 0 && (b = client.getInputStream().read()) >= 0; ) {
        request.append((char) b);
      }
      tunnels.add(request.toString());
      client.getOutputStream().write("HTTP/1.1 200 OK\r\n\r\n".getBytes(UTF_8));
    }
    Socket server;
    try {
      server = new Socket(InetAddress.getLoopbackAddress(), target);
    } catch (IOException refused) {
      client.close();
      return;
    }
    sockets.add(server);
    spawn(() -> pump(server, client, down));
    pump(client, server, up);
  }

  private static void pump(Socket from, Socket to, Direction faults) throws IOException {
    byte[] buffer = new byte[8192];
    try (from) {
      to.setTcpNoDelay(true);
      for (int read; (read = from.getInputStream().read(buffer)) >= 0; ) {
        if (!faults.blackHole && !forward(buffer, read, to.getOutputStream(), faults)) {
          break;
        }
        faults.pace(read);
      }
    } finally {
      if (!faults.blackHole) {
        to.close();
      }
    }
  }

  /** False if the connection is to be cut. */
  private static boolean forward(byte[] bytes, int length, OutputStream out, Direction faults)
      throws IOException {
    long allowed = Math.min(length, faults.cutAfter.getAndAdd(-length));
    if (allowed < length) {
      faults.cutAfter.set(Long.MAX_VALUE);
    }
    for (int sent = 0, step; sent < allowed; sent += step) {
      Duration drip = faults.drip;
      step = drip.isZero() ? (int) allowed - sent : 1;
      out.write(bytes, sent, step);
      LockSupport.parkNanos(drip.toNanos());
    }
    return allowed == length;
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void spawn(Work work) {
    Runnable untilClosed =
        () -> {
          try {
            work.run();
          } catch (IOException expected) {
            // A closed socket is how each of its threads ends.
          }
        };
    Thread thread = new Thread(untilClosed, THREAD);
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
