package io.stubwright.ws.internal.host;

import io.stubwright.RpcChannel;
import io.stubwright.RpcLink;
import io.stubwright.internal.util.Futures;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.Liveness;
import io.stubwright.ws.internal.protocol.ReadingPace;
import io.stubwright.ws.internal.protocol.Retirement;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The life of a client's connection, on any host: memory and back-pressure for what arrives, pings,
 * time limits, age and closing. The host calls it in the connection's turn.
 */
public final class HostedConnection {
  private final HostSocket socket;
  private final WebSocketSettings settings;
  private final RpcChannel channel;
  private final WaitingMessages queue;
  private final ArrivalBudget.Account account;
  private final ReadingPace pace;
  private final long began = System.nanoTime();
  private final Liveness liveness;
  private boolean awaitsMemory;
  private boolean awaitsChannel;
  private boolean paused;
  private boolean goingAway;

  /** The host keeps {@code pace} up to date as it writes. */
  public HostedConnection(Admitted client, HostSocket socket, ReadingPace pace) {
    this.socket = socket;
    this.settings = client.settings();
    this.channel = client.channel();
    this.queue = client.queue();
    this.account = client.arrivals().open(() -> socket.later(this::onMemory));
    this.pace = pace;
    this.liveness = new Liveness(settings.liveness(), began);
  }

  /** From here on the channel can close the socket. */
  public void begin() {
    Futures.whenDone(
        queue.whenClosing(),
        (why, never) -> socket.later(() -> finish(Objects.requireNonNull(why))));
  }

  /** Bytes have come, or a socket that was full has taken more. Thread-safe. */
  public void heard() {
    liveness.heard();
  }

  public void onPong(ByteBuffer payload) {
    pace.onPong(payload, System.nanoTime());
  }

  /**
   * Part of a message has come.
   *
   * @param heldBytes how many have come of it, in all
   * @param declaredBytes the least size that it will have
   */
  public void unfinished(int heldBytes, int declaredBytes) {
    liveness.messageUnfinished(System.nanoTime());
    awaitsMemory = !account.pay(heldBytes, declaredBytes);
    if (awaitsMemory && !socket.canPause()) {
      fail(CloseStatus.NO_MEMORY);
    }
    pauseOrResume();
  }

  /** No frame or message is half read. */
  public void nothingUnfinished() {
    liveness.messageFinished();
  }

  /** Whether memory is short, so that little should be read at a time. */
  public boolean isShortOfRoom() {
    return account.isShortOfRoom();
  }

  /** Takes a whole message. */
  public void receive(byte[] message) {
    // From here on the channel pays.
    refund();
    CompletableFuture<@Nullable Void> room = channel.receive(message);
    if (!room.isDone() && !awaitsChannel) {
      awaitsChannel = true;
      Futures.whenDone(room, (nothing, failure) -> socket.later(this::onRoomInChannel));
    }
    pauseOrResume();
  }

  private void refund() {
    account.refund();
    awaitsMemory = false;
  }

  private void onMemory() {
    awaitsMemory = false;
    pauseOrResume();
  }

  private void onRoomInChannel() {
    awaitsChannel = false;
    pauseOrResume();
  }

  private void pauseOrResume() {
    boolean waits = (awaitsMemory || awaitsChannel) && socket.canPause();
    if (waits != paused) {
      paused = waits;
      liveness.paused(waits);
      if (waits) {
        socket.pause();
      } else {
        socket.resume();
      }
    }
  }

  /** Checks the time limits. Called until the socket starts to close. */
  public void tick(long now) {
    if (pace.isFull() && pace.mayBeReading(now)) {
      // The channel would take the lack of writes for a peer that reads nothing.
      channel.written();
    }
    switch (liveness.check(now)) {
      case DEAD -> socket.abort(settings.liveness().deathNotice());
      case STALLED -> fail(CloseStatus.STALLED);
      case PING -> {
        liveness.pingArrivesBy(pace.signDueAt());
        socket.ping(pace.bookmark());
      }
      case FINE -> {}
    }
    if (!goingAway && now - began >= settings.maxConnectionAge().toNanos()) {
      Retirement.begin(
          channel, settings.closeGrace(), notice -> socket.later(() -> socket.ping(notice)));
      goingAway = true;
    }
  }

  /** The server is closing. */
  public void drain() {
    goingAway = true;
    channel.drain(RpcLink.CloseReason.GOING_AWAY, "The server is closing", settings.closeGrace());
  }

  /** The peer has broken a rule. */
  public void fail(CloseStatus why) {
    channel.ended(why.reason());
    finish(why);
  }

  private void finish(CloseStatus why) {
    refund();
    Duration flushing = why.flushes() ? settings.closeGrace() : Duration.ZERO;
    socket.finish(why, flushing.plus(CloseStatus.PATIENCE));
  }

  /** The socket is closed, or the peer has sent its close frame. */
  public void ended(String why) {
    queue.discard();
    refund();
    channel.ended(why);
  }
}
