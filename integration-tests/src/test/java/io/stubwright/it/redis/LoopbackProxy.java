package io.stubwright.it.redis;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;

/** A proxy that can move to another server, be slow, or fall silent with nothing closed. */
final class LoopbackProxy implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private volatile int target;
  private volatile boolean silent;
  private volatile boolean throttled;

  LoopbackProxy(int target) throws IOException {
    this.target = target;
    spawn(this::accept);
  }

  int port() {
    return listener.getLocalPort();
  }

  /** A connection that carries anything while this is set stays dead, and is no longer read. */
  void silent(boolean silent) {
    this.silent = silent;
  }

  /** Passes about 250 KB a second on each connection. */
  void throttle(boolean throttled) {
    this.throttled = throttled;
  }

  /** New connections go there, and the open ones stay where they are. */
  void moveTo(int port) {
    target = port;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private void accept() throws IOException {
    while (true) {
      Socket near = listener.accept();
      sockets.add(near);
      Socket far = new Socket(InetAddress.getLoopbackAddress(), target);
      sockets.add(far);
      spawn(() -> copy(near, far));
      spawn(() -> copy(far, near));
    }
  }

  private void copy(Socket from, Socket to) throws IOException {
    byte[] buffer = new byte[8192];
    for (int n = from.getInputStream().read(buffer);
        n > 0 && !silent;
        n = from.getInputStream().read(buffer)) {
      to.getOutputStream().write(buffer, 0, n);
      if (throttled) {
        LockSupport.parkNanos(n * 4000L);
      }
    }
    if (!silent) {
      to.close();
    }
  }

  private interface SocketWork {
    void run() throws IOException;
  }

  private static void spawn(SocketWork work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // Closing a socket is how its thread is ended.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
