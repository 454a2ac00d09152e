package io.stubwright.servlet.internal.ws;

import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.util.Threads;
import io.stubwright.ws.internal.host.Admitted;
import io.stubwright.ws.internal.host.HostSocket;
import io.stubwright.ws.internal.host.HostedConnection;
import io.stubwright.ws.internal.host.OpenConnections;
import io.stubwright.ws.internal.host.PartialMessages;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.ReadingPace;
import jakarta.websocket.Session;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Joins a container's session to the shared rules. Its monitor is the connection's turn; nothing
 * that may block runs under it. Thread-safe.
 */
final class ContainerSocket implements HostSocket, OpenConnections.Member {
  /** A socket is reported as writable only when about a third of its buffer is free. */
  private static final int WRITABLE_STEP = 1536 << 10;

  private final ReadingPace pace =
      new ReadingPace(ReadingPace.SLOWEST_CLIENT, WRITABLE_STEP, System.nanoTime());
  private final SerialExecutor steps = new SerialExecutor(Threads.urgent());
  private final CompletableFuture<@Nullable Void> closed = new CompletableFuture<>();
  private final Admitted client;
  private final SessionWriter writer;
  private final HostedConnection connection;
  private final PartialMessages messages;

  /** Null until the container has upgraded. */
  private @Nullable Session session;

  private boolean open = true;
  private boolean paused;
  private boolean peerIsBehind;
  private boolean suspended;
  private long closeDeadline;

  ContainerSocket(Admitted client, SessionWriter writer) {
    this.client = client;
    this.writer = writer;
    this.connection = new HostedConnection(client, this, pace);
    this.messages = new PartialMessages(connection, this, client.maxMessageSize());
  }

  /** It keeps the place until both the socket and the channel have closed. */
  void begin(OpenConnections.Place place) {
    connection.begin();
    Futures.whenDone(
        CompletableFuture.allOf(closed, client.channel().whenClosed()),
        (nothing, never) -> place.free());
    place.fill(this);
  }

  synchronized void onOpen(Session opened) {
    session = opened;
    writer.attach(new SessionWriter.Target(opened, client, pace, this::onRoom, this::abort));
  }

  synchronized void onPiece(byte[] piece, boolean last) {
    if (open) {
      messages.accept(piece, last);
    }
  }

  synchronized void onPong(ByteBuffer payload) {
    connection.heard();
    connection.onPong(payload);
  }

  private synchronized void onRoom() {
    connection.heard();
    peerIsBehind = false;
    suspendOrResume();
  }

  @Override
  public void later(Runnable step) {
    steps.execute(
        () -> {
          synchronized (this) {
            step.run();
          }
        });
  }

  @Override
  public synchronized boolean canPause() {
    return session != null && TomcatSessions.canSuspend(session);
  }

  @Override
  public synchronized void pause() {
    paused = open;
    suspendOrResume();
  }

  @Override
  public synchronized void resume() {
    paused = false;
    suspendOrResume();
  }

  private void suspendOrResume() {
    if (suspended == (paused || peerIsBehind)) {
      return;
    }
    suspended = !suspended;
    if (suspended) {
      TomcatSessions.suspend(Objects.requireNonNull(session));
    } else {
      TomcatSessions.resume(Objects.requireNonNull(session));
      // Resumed just as its thread leaves, Tomcat keeps what it has read until more comes.
      writer.pingUnlessOneWaits(pace.bookmark());
    }
  }

  @Override
  public void ping(byte[] payload) {
    writer.ping(payload);
  }

  @Override
  public synchronized void finish(CloseStatus why, Duration within) {
    if (open) {
      closeDeadline = System.nanoTime() + within.toNanos();
      stopReceiving();
      writer.finish(why);
    }
  }

  @Override
  public synchronized void tick(long now) {
    // Tomcat would block one of its threads to answer a ping, until the socket has room again.
    peerIsBehind = canPause() && writer.waitsForPeer(now) && !messages.isMidMessage();
    suspendOrResume();
    if (open) {
      connection.tick(now);
    } else if (now - closeDeadline >= 0 && !pace.mayBeReading(now)) {
      abort("The peer did not finish closing");
    }
  }

  @Override
  public synchronized void drain() {
    if (open) {
      connection.drain();
    }
  }

  @Override
  public synchronized void abort(String why) {
    if (!closed.isDone()) {
      writer.abort(why);
      ended(why);
    }
  }

  synchronized void ended(String why) {
    try {
      stopReceiving();
      connection.ended(why);
    } finally {
      closed.complete(null);
    }
  }

  /** Input is read on and discarded, or the container would not see the peer's close frame. */
  private void stopReceiving() {
    open = false;
    messages.discard();
    resume();
  }
}
