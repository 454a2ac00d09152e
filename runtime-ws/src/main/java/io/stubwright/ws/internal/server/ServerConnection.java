package io.stubwright.ws.internal.server;

import io.stubwright.RpcChannel;
import io.stubwright.RpcLink.CloseReason;
import io.stubwright.internal.util.Futures;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.ReadingPace;
import io.stubwright.ws.internal.protocol.Retirement;
import io.stubwright.ws.internal.protocol.Watchdog;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.java_websocket.exceptions.InvalidDataException;
import org.jspecify.annotations.Nullable;

/** A server's connection after its handshake: joins the socket to a channel. */
final class ServerConnection implements SocketHandler, FrameReader.Receiver {
  private final AcceptedSocket socket;
  private final ServerSettings settings;
  private final ServerLink link;
  private final RpcChannel channel;
  private final FrameReader reader;
  private final FrameWriter writer;
  private final ArrivalBudget.Account account;
  private final ReadingPace pace;
  private final long began = System.nanoTime();
  private final Watchdog watchdog;

  /** What is unsent of the response to the handshake, which goes before all frames. */
  private @Nullable ByteBuffer upgrade;

  private boolean goingAway;

  ServerConnection(
      AcceptedSocket socket,
      ServerSettings settings,
      ServerLink link,
      RpcChannel channel,
      int maxMessageSize,
      ArrivalBudget arrivals) {
    this.socket = socket;
    this.settings = settings;
    this.link = link;
    this.channel = channel;
    this.reader = new FrameReader(maxMessageSize, this);
    this.writer = new FrameWriter(link::poll, link.isBinary());
    this.account = arrivals.open(() -> socket.later(this::resume));
    this.pace = socket.pace();
    this.watchdog = new Watchdog(settings.watchdog(), began);
  }

  void begin(ByteBuffer upgradeResponse) throws IOException {
    upgrade = upgradeResponse;
    socket.serve(this);
    socket.hold();
    Futures.whenDone(channel.whenClosed(), (why, failure) -> socket.later(socket::release));
    Futures.whenDone(link.whenClosing(), (why, failure) -> socket.later(() -> finish(why)));
    socket.write();
    socket.resume();
  }

  @Override
  public void read(ByteBuffer input) {
    try {
      while (socket.isOpen() && !socket.isPaused() && input.hasRemaining()) {
        reader.read(input);
        if (!reader.isMidMessage()) {
          watchdog.messageFinished();
        }
      }
    } catch (InvalidDataException violation) {
      fail(
          CloseStatus.of(violation.getCloseCode(), Objects.requireNonNull(violation.getMessage())));
    }
    if (socket.isOpen() && reader.isMidMessage()) {
      watchdog.messageUnfinished(System.nanoTime());
      if (!account.pay(reader.heldBytes(), reader.declaredBytes())) {
        pause();
      }
    }
  }

  @Override
  public boolean isShortOfRoom() {
    return account.isShortOfRoom();
  }

  @Override
  public void onMessage(byte[] message) {
    // From here on the channel pays.
    account.refund();
    CompletableFuture<@Nullable Void> room = channel.receive(message);
    if (!room.isDone()) {
      pause();
      Futures.whenDone(room, (nothing, failure) -> socket.later(this::resume));
    }
  }

  private void pause() {
    socket.pause();
    watchdog.paused(true);
  }

  private void resume() {
    watchdog.paused(false);
    socket.resume();
  }

  @Override
  public void onPing(byte[] payload) {
    writer.pong(payload);
    socket.writeSoon();
  }

  @Override
  public void onPong(byte[] payload) {
    pace.onPong(ByteBuffer.wrap(payload), System.nanoTime());
  }

  @Override
  public void onClose(CloseStatus why) {
    ended(why.describe());
    writer.dropUnsent();
    writer.close(why);
    socket.finish(CloseStatus.PATIENCE);
  }

  private void fail(CloseStatus why) {
    channel.ended(why.reason());
    finish(why);
  }

  private void finish(@Nullable CloseStatus why) {
    if (socket.isOpen() && why != null) {
      stopReceiving();
      boolean flushes = why.code() != CloseStatus.TOO_SLOW;
      if (!flushes) {
        writer.dropUnsent();
      }
      writer.close(why);
      socket.finish((flushes ? settings.closeGrace() : Duration.ZERO).plus(CloseStatus.PATIENCE));
    }
  }

  private void stopReceiving() {
    reader.discard();
    account.refund();
  }

  @Override
  public void fill(ByteBuffer output) {
    if (upgrade != null) {
      AcceptedSocket.copy(upgrade, output);
    }
    writer.fill(output);
  }

  @Override
  public void markSent(int bytes) {
    int ofUpgrade = 0;
    if (upgrade != null) {
      ofUpgrade = Math.min(bytes, upgrade.remaining());
      upgrade = upgrade.position(upgrade.position() + ofUpgrade).hasRemaining() ? upgrade : null;
    }
    writer.markSent(bytes - ofUpgrade);
    channel.written();
  }

  @Override
  public void heard() {
    watchdog.heard();
  }

  @Override
  public void tick(long now) {
    if (pace.isFull() && pace.mayBeReading(now)) {
      // The channel would take the lack of writes for a peer that reads nothing.
      channel.written();
    }
    switch (watchdog.check(now)) {
      case DEAD -> socket.abort(settings.watchdog().deathNotice());
      case STALLED -> fail(CloseStatus.STALLED);
      case PING -> {
        watchdog.pingArrivesBy(pace.signDueAt());
        ping(pace.bookmark());
      }
      case FINE -> {}
    }
    if (!goingAway && now - began >= settings.maxConnectionAge().toNanos()) {
      Retirement.begin(channel, settings.closeGrace(), notice -> socket.later(() -> ping(notice)));
      goingAway = true;
    }
  }

  private void ping(byte[] payload) {
    writer.ping(payload);
    socket.writeSoon();
  }

  @Override
  public void drain() {
    goingAway = true;
    channel.drain(CloseReason.GOING_AWAY, "The server is closing", settings.closeGrace());
  }

  @Override
  public void ended(String why) {
    link.discard();
    stopReceiving();
    channel.ended(why);
  }
}
