package io.stubwright.ws.internal.server;

import io.stubwright.internal.util.Log;
import io.stubwright.ws.internal.host.Doorway;
import io.stubwright.ws.internal.protocol.CloseStatus;
import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** A bound port and the thread that serves it. Thread-safe. */
public final class RunningServer {
  private static final int ACCEPT_BACKLOG = 4096;

  private final Doorway doorway;
  private final Duration closeGrace;
  private final int port;
  private final IoLoop loop;
  private final Acceptor acceptor;
  private final Thread thread;

  private RunningServer(ServerSettings settings, IoLoop loop) throws IOException {
    this.closeGrace = settings.host().closeGrace();
    this.doorway = new Doorway(settings.webSocket());
    this.loop = loop;
    ServerSocketChannel listener = ServerSocketChannel.open();
    // Registered first, so that closing the loop after a failed bind closes the listener too.
    acceptor = new Acceptor(loop, listener, settings, doorway);
    // The JDK sets address reuse where it is safe, so a restart can take the port at once.
    listener.bind(settings.host().address(), ACCEPT_BACKLOG);
    port = listener.socket().getLocalPort();
    thread =
        new Thread(() -> loop.run(settings.tickNanos(), acceptor::tick), "stubwright-ws-" + port);
    thread.setDaemon(false);
  }

  /** If it throws, no thread or socket is left. */
  public static RunningServer start(ServerSettings settings) throws IOException {
    IoLoop loop = new IoLoop();
    try {
      RunningServer server = new RunningServer(settings, loop);
      // Also starts logging, which could not open its files when descriptors have run out.
      Log.debug("Serving WebSocket on port " + server.port);
      server.thread.start();
      return server;
    } catch (IOException | RuntimeException | Error failure) {
      loop.close();
      throw failure;
    }
  }

  public int port() {
    return port;
  }

  /** Blocks while the connections drain and their work ends, within the grace. */
  public void close() {
    if (!thread.isAlive()) {
      return;
    }
    long deadline = System.nanoTime() + closeGrace.toNanos();
    loop.execute(acceptor::drain);
    boolean interrupted = !awaitThread(closeGrace.plus(CloseStatus.PATIENCE));
    loop.execute(acceptor::abort);
    interrupted |= !awaitThread(CloseStatus.PATIENCE);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    doorway.openWork().finish("The WebSocket server on port " + port, deadline);
  }

  /** False if interrupted. */
  private boolean awaitThread(Duration patience) {
    try {
      TimeUnit.NANOSECONDS.timedJoin(thread, patience.toNanos());
      return true;
    } catch (InterruptedException interrupted) {
      return false;
    }
  }
}
