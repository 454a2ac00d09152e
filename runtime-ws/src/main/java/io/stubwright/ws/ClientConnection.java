package io.stubwright.ws;

import io.stubwright.RpcChannel;
import io.stubwright.RpcHeaders;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Timers;
import java.io.IOException;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.java_websocket.framing.CloseFrame;
import org.jspecify.annotations.Nullable;

/** One connection of a client, from the handshake to the end of its socket. Thread-safe. */
final class ClientConnection implements ClientLink.Listener {
  /** The time to write what is queued and to hear the server's close frame. */
  private static final Duration FLUSH_TIME = Duration.ofSeconds(5);

  private static final Duration PROBE_INTERVAL = Duration.ofMillis(250);
  private static final long SHORTEST_PERIOD = Duration.ofMillis(5).toNanos();

  final RpcChannel channel;
  final Watchdog watchdog;

  /** Kept so that other connections go on finding it. */
  final HttpClients.Lease http;

  private final WebSocket socket;
  private final ClientLink link;
  private final Watchdog.Settings watching;
  private final CompletableFuture<RpcChannel> opened = new CompletableFuture<>();
  private final CompletableFuture<@Nullable Void> gone = new CompletableFuture<>();
  private @Nullable Future<?> nextCheck;
  private final AtomicBoolean probing = new AtomicBoolean();
  private volatile boolean inDoubt;
  private volatile boolean ready;
  private volatile boolean ending;
  private volatile boolean replaced;

  ClientConnection(
      WebSocket socket, HttpClients.Lease http, ClientSettings settings, RpcHeaders sent) {
    this.socket = socket;
    this.http = http;
    watching = settings.watchdog();
    watchdog = new Watchdog(watching, System.nanoTime());
    link = new ClientLink(socket, settings.format().isBinary(), this);
    RpcChannel.Builder builder =
        RpcChannel.builder(link)
            .endpoint(settings.endpoint())
            .limits(settings.limits())
            .format(settings.format())
            .dialled(sent);
    settings.interceptors().forEach(builder::interceptor);
    channel = builder.open();
    // The endpoint's connect hooks may have sent, and so called back, before this.
    opened.complete(channel);
  }

  void start(ClientReader reader) {
    scheduleCheck();
    reader.connection.complete(this);
  }

  /** The connect hooks have run on it. */
  void markReady() {
    ready = true;
  }

  boolean isReady() {
    return ready;
  }

  boolean isEnding() {
    return ending;
  }

  /** Whether the server has given its session to a newer connection. */
  boolean isReplaced() {
    return replaced;
  }

  /** Blocks while calls in flight end and what is queued is written. */
  void close() {
    channel.close();
    gone.join();
  }

  /** The server broke a rule. */
  void fail(Closing why) {
    channel.ended(why.reason());
    link.finish(why, false);
  }

  void closedByPeer(Closing why) {
    if (why.code() == CloseFrame.ABNORMAL_CLOSE) {
      abort("The connection was lost");
      return;
    }
    replaced = why.code() == Closing.REPLACED;
    channel.ended(why.describe());
    if (ending) {
      abort(why.describe());
    } else {
      abortAfter(Closing.PATIENCE);
      Futures.whenDone(
          socket.sendClose(CloseFrame.NORMAL, ""), (same, failure) -> abort(why.describe()));
    }
  }

  void abort(String why) {
    Futures.whenDone(opened, (open, never) -> channel.ended(why));
    socket.abort();
    // Empties and shuts the queue; the close frame goes nowhere.
    link.finish(new Closing(CloseFrame.GOING_AWAY, ""), false);
    synchronized (this) {
      if (nextCheck != null) {
        nextCheck.cancel(false);
      }
    }
    gone.complete(null);
  }

  @Override
  public void onWritten(boolean waited) {
    if (waited) {
      watchdog.heard();
    }
    if (opened.isDone()) {
      channel.written();
    } else {
      Futures.whenDone(opened, (open, never) -> channel.written());
    }
  }

  @Override
  public void onClosing(Closing why) {
    ending = true;
    abortAfter(why.code() == Closing.TOO_SLOW ? Closing.PATIENCE : FLUSH_TIME);
  }

  /** The last messages and the close frame of the server may still be unread. */
  @Override
  public void onFailure(Throwable failure) {
    abortAfter(Closing.PATIENCE);
  }

  private void abortAfter(Duration delay) {
    Future<?> timer = Timers.after(delay, () -> abort("The connection was lost"));
    Futures.whenDone(gone, (nothing, never) -> timer.cancel(false));
  }

  private synchronized void scheduleCheck() {
    if (!ending) {
      nextCheck = Timers.after(Math.max(SHORTEST_PERIOD, watching.periodNanos()), this::check);
    }
  }

  private void check() {
    switch (watchdog.check(System.nanoTime())) {
      case DEAD -> abort(watching.deathNotice());
      case STALLED -> fail(Closing.STALLED);
      case PING -> ping();
      case FINE -> {}
    }
    scheduleCheck();
  }

  /**
   * Reading goes on after a pause. The JDK has lost the end of input if it came meanwhile, so pings
   * follow until one is answered or cannot be written.
   */
  void resumed() {
    watchdog.paused(false);
    inDoubt = true;
    if (probing.compareAndSet(false, true)) {
      probeLater();
    }
  }

  void ponged() {
    watchdog.heard();
    inDoubt = false;
  }

  private void probeLater() {
    var unused =
        Timers.after(
            PROBE_INTERVAL,
            () -> {
              probing.set(false);
              if (inDoubt && !ending && probing.compareAndSet(false, true)) {
                ping();
                probeLater();
              }
            });
  }

  private void ping() {
    Futures.whenDone(
        socket.sendPing(ByteBuffer.allocate(0)),
        (same, failure) -> {
          // Any other failure says that the last ping still waits.
          if (failure instanceof IOException) {
            onFailure(failure);
          }
        });
  }
}
