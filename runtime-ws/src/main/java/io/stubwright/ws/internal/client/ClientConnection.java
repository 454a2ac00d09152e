package io.stubwright.ws.internal.client;

import io.stubwright.RpcChannel;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLink.CloseReason;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Timers;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.Liveness;
import io.stubwright.ws.internal.protocol.ReadingPace;
import io.stubwright.ws.internal.protocol.Retirement;
import java.io.IOException;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.java_websocket.framing.CloseFrame;
import org.jspecify.annotations.Nullable;

/** One connection of a client, from the handshake to the end of its socket. Thread-safe. */
final class ClientConnection implements ClientLink.Listener {
  /** What a connection needs of the client that outlives it. */
  interface Owner {
    OpenWork openWork();

    /** The server is about to close the connection for its age. Must not block. */
    void onRetiring();

    void onTopicGap();
  }

  /** The time to write what is queued and to hear the server's close frame. */
  private static final Duration FLUSH_TIME = Duration.ofSeconds(5);

  /** The slowest reader that is waited for, in bytes a second. */
  private static final int SLOWEST_READER = 64 << 10;

  /** The JDK writes to a full socket again only when a third of its buffer is free. */
  private static final int WRITE_STEP = 1536 << 10;

  private static final Duration READER_CHECK_INTERVAL = Duration.ofSeconds(1);
  private static final Duration PROBE_INTERVAL = Duration.ofMillis(250);
  private static final long SHORTEST_PERIOD = Duration.ofMillis(5).toNanos();

  private final RpcChannel channel;
  private final Liveness liveness;

  /** Never read: while it is held, other connections share the same HTTP client. */
  @SuppressWarnings("UnusedVariable")
  private final HttpClients.Lease http;

  private final WebSocket socket;
  private final Owner owner;
  private final String target;
  private final ClientLink link;
  private final ReadingPace pace = new ReadingPace(SLOWEST_READER, WRITE_STEP, System.nanoTime());
  private final Liveness.Settings watching;
  private final CompletableFuture<RpcChannel> opened = new CompletableFuture<>();
  private final CompletableFuture<@Nullable Void> gone = new CompletableFuture<>();
  private @Nullable Future<?> nextCheck;
  private final AtomicBoolean probing = new AtomicBoolean();
  private final AtomicBoolean awaitingReader = new AtomicBoolean();
  private volatile boolean awaitsPong;
  private volatile boolean ready;
  private volatile boolean ending;
  private volatile @Nullable CloseStatus peersClose;

  ClientConnection(
      WebSocket socket,
      HttpClients.Lease http,
      ClientSettings settings,
      RpcHeaders sent,
      Owner owner) {
    this.owner = owner;
    this.target = settings.target();
    this.socket = socket;
    this.http = http;
    watching = settings.liveness();
    liveness = new Liveness(watching, System.nanoTime());
    link = new ClientLink(socket, settings.format().isBinary(), owner.openWork(), this);
    RpcChannel.Builder builder =
        RpcChannel.builder(link)
            .endpoint(settings.endpoint())
            .limits(settings.limits())
            .dialect(settings.dialect())
            .format(settings.format())
            .dialled(sent);
    settings.interceptors().forEach(builder::interceptor);
    channel = builder.open();
    // The endpoint's connect hooks may send before open() returns. What the link reports then
    // waits for this future.
    opened.complete(channel);
  }

  void start(ClientReader reader) {
    scheduleCheck();
    Futures.whenDone(gone, (nothing, never) -> reader.discard());
    reader.deliverTo(this);
  }

  RpcChannel channel() {
    return channel;
  }

  /** Part of a message has come. */
  void heardPart(boolean last) {
    liveness.heard();
    if (last) {
      liveness.messageFinished();
    } else {
      liveness.messageUnfinished(System.nanoTime());
    }
  }

  /** Hands a message to the channel, and runs {@code readOn} when the next one is welcome. */
  void deliver(byte[] message, Runnable readOn) {
    CompletableFuture<@Nullable Void> room = channel.receive(message);
    if (room.isDone()) {
      readOn.run();
      return;
    }
    liveness.paused(true);
    Futures.whenDone(
        room,
        (nothing, failure) -> {
          resumed();
          readOn.run();
        });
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
    CloseStatus why = peersClose;
    return why != null && why.code() == CloseStatus.REPLACED;
  }

  /** Whether the server has closed it for its age. */
  boolean isRetired() {
    return CloseStatus.AGED.equals(peersClose);
  }

  /**
   * Blocks while calls in flight end, and then for a time while what is queued is written. Writing
   * to a server that reads slowly goes on after that.
   */
  void close(Duration grace) {
    channel.drain(CloseReason.NORMAL, "Closed", grace);
    channel.whenClosed().join();
    gone.copy().completeOnTimeout(null, FLUSH_TIME.toNanos(), TimeUnit.NANOSECONDS).join();
    if (!gone.isDone() && link.queuedBytes() > 0) {
      Log.warn(
          "The client of "
              + target
              + " has closed with "
              + link.queuedBytes()
              + " bytes not yet sent");
    }
  }

  /** The server broke a rule. */
  void fail(CloseStatus why) {
    endChannel(why.reason());
    link.finish(why, false);
  }

  void closedByPeer(CloseStatus why) {
    if (why.code() == CloseFrame.ABNORMAL_CLOSE) {
      abort("The connection was lost");
      return;
    }
    peersClose = why;
    endChannel(why.describe());
    if (ending) {
      abort(why.describe());
    } else {
      abortAfter(CloseStatus.PATIENCE);
      Futures.whenDone(
          socket.sendClose(CloseFrame.NORMAL, ""), (same, failure) -> abort(why.describe()));
    }
  }

  private void endChannel(String why) {
    channel.ended(why + " (" + target + ")");
  }

  void abort(String why) {
    Futures.whenDone(opened, (open, never) -> endChannel(why));
    socket.abort();
    // Only to empty and shut the queue: the socket is closed, so no close frame is sent.
    link.finish(new CloseStatus(CloseFrame.GOING_AWAY, ""), false);
    synchronized (this) {
      if (nextCheck != null) {
        nextCheck.cancel(false);
      }
    }
    gone.complete(null);
  }

  @Override
  public void onWriting(int bytes) {
    pace.wrote(bytes, System.nanoTime());
  }

  @Override
  public void onFull() {
    pace.full(true);
    if (awaitingReader.compareAndSet(false, true)) {
      var unused = Timers.after(READER_CHECK_INTERVAL, this::checkReader);
    }
  }

  /** Keeps the channel from taking the lack of writes for a server that reads nothing. */
  private void checkReader() {
    awaitingReader.set(false);
    if (!gone.isDone()
        && pace.isFull()
        && pace.mayBeReading(System.nanoTime())
        && awaitingReader.compareAndSet(false, true)) {
      reportProgress();
      var unused = Timers.after(READER_CHECK_INTERVAL, this::checkReader);
    }
  }

  @Override
  public void onWritten(boolean waited) {
    if (waited) {
      pace.full(false);
      liveness.heard();
    }
    reportProgress();
  }

  private void reportProgress() {
    if (opened.isDone()) {
      channel.written();
    } else {
      Futures.whenDone(opened, (open, never) -> channel.written());
    }
  }

  @Override
  public void onClosing(CloseStatus why) {
    ending = true;
    awaitFlush(why.code() == CloseStatus.TOO_SLOW ? CloseStatus.PATIENCE : FLUSH_TIME);
  }

  private void awaitFlush(Duration delay) {
    unlessGone(
        delay,
        () -> {
          if (pace.mayBeReading(System.nanoTime())) {
            awaitFlush(CloseStatus.PATIENCE);
          } else {
            abort("The connection was lost");
          }
        });
  }

  @Override
  public void onTopicGap() {
    owner.onTopicGap();
  }

  /** The last messages and the close frame of the server may still be unread. */
  @Override
  public void onFailure(Throwable failure) {
    abortAfter(CloseStatus.PATIENCE);
  }

  private void abortAfter(Duration delay) {
    unlessGone(delay, () -> abort("The connection was lost"));
  }

  private void unlessGone(Duration delay, Runnable task) {
    Future<?> timer = Timers.after(delay, task);
    Futures.whenDone(gone, (nothing, never) -> timer.cancel(false));
  }

  private synchronized void scheduleCheck() {
    if (!ending) {
      nextCheck = Timers.after(Math.max(SHORTEST_PERIOD, watching.periodNanos()), this::check);
    }
  }

  private void check() {
    try {
      switch (liveness.check(System.nanoTime())) {
        case DEAD -> abort(watching.deathNotice());
        case STALLED -> fail(CloseStatus.STALLED);
        case PING -> {
          liveness.pingArrivesBy(pace.signDueAt());
          ping();
        }
        case FINE -> {}
      }
      scheduleCheck();
    } catch (RuntimeException | Error failure) {
      // A connection that nothing watches could hang for ever.
      abortFor(failure);
    }
  }

  /** Something on this side has gone wrong, such as a full heap. */
  void abortFor(Throwable failure) {
    try {
      abort("The connection failed: " + failure);
    } finally {
      Log.error("The connection to " + target + " failed", failure);
    }
  }

  /**
   * Reading goes on after a pause. The JDK has lost the end of input if it came meanwhile, so pings
   * follow until one is answered or cannot be written.
   */
  private void resumed() {
    liveness.paused(false);
    awaitsPong = true;
    if (probing.compareAndSet(false, true)) {
      probeLater();
    }
  }

  void pinged(ByteBuffer payload) {
    liveness.heard();
    if (Retirement.isNotice(payload)) {
      owner.onRetiring();
    }
  }

  void ponged(ByteBuffer payload) {
    pace.onPong(payload, System.nanoTime());
    liveness.heard();
    awaitsPong = false;
  }

  private void probeLater() {
    var unused =
        Timers.after(
            PROBE_INTERVAL,
            () -> {
              probing.set(false);
              if (awaitsPong && !ending && probing.compareAndSet(false, true)) {
                ping();
                probeLater();
              }
            });
  }

  private void ping() {
    Futures.whenDone(
        socket.sendPing(ByteBuffer.wrap(pace.bookmark())),
        (same, failure) -> {
          // Any other failure says that the last ping still waits.
          if (failure instanceof IOException) {
            onFailure(failure);
          }
        });
  }
}
