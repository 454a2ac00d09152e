package io.stubwright.ws;

import io.stubwright.RpcChannel;
import io.stubwright.RpcLink.CloseReason;
import io.stubwright.internal.util.Futures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.java_websocket.exceptions.InvalidDataException;
import org.jspecify.annotations.Nullable;

/** A server's connection after its handshake: joins the socket to a channel. */
final class Conversation implements Phase, MessageDraft.Receiver {
  private final AcceptedSocket socket;
  private final ServerSettings settings;
  private final ServerLink link;
  private final RpcChannel channel;
  private final FrameGate gate;
  private final Protocol protocol = new Protocol(this);
  private final long began = System.nanoTime();
  private final Watchdog watchdog;
  private @Nullable ByteBuffer sending;

  /** To be sent when the link has no more messages. */
  private @Nullable Closing farewell;

  private boolean draining;

  Conversation(
      AcceptedSocket socket,
      ServerSettings settings,
      ServerLink link,
      RpcChannel channel,
      int maxMessageSize) {
    this.socket = socket;
    this.settings = settings;
    this.link = link;
    this.channel = channel;
    this.gate = new FrameGate(maxMessageSize);
    this.watchdog = new Watchdog(settings.watchdog(), began);
  }

  void begin(byte[] handshake, Optional<String> subprotocol) throws IOException {
    socket.serve(this);
    socket.hold();
    Futures.whenDone(channel.whenClosed(), (why, failure) -> socket.later(socket::release));
    Futures.whenDone(link.closing, (why, failure) -> socket.later(() -> finish(why)));
    protocol.upgrade(handshake, subprotocol);
    socket.write();
    socket.resume();
  }

  @Override
  public void read(ByteBuffer input) {
    try {
      ByteBuffer frame;
      while (isListening() && input.hasRemaining() && (frame = gate.next(input)) != null) {
        protocol.decode(frame);
        if (!gate.isMidMessage()) {
          watchdog.messageFinished();
        }
      }
    } catch (InvalidDataException violation) {
      onViolation(violation);
    }
    if (gate.isMidMessage()) {
      watchdog.messageUnfinished(System.nanoTime());
    }
    Closing closing = protocol.closing();
    if (closing != null) {
      ended(closing.describe());
      socket.finish(Closing.PATIENCE);
    } else if (protocol.hasOutput()) {
      socket.writeSoon();
    }
  }

  private boolean isListening() {
    return socket.isOpen() && !socket.isPaused() && protocol.closing() == null;
  }

  @Override
  public void onMessage(byte[] message) {
    CompletableFuture<@Nullable Void> room = channel.receive(message);
    if (!room.isDone()) {
      socket.pause();
      watchdog.paused(true);
      Futures.whenDone(room, (nothing, failure) -> socket.later(this::resume));
    }
  }

  private void resume() {
    watchdog.paused(false);
    socket.resume();
  }

  @Override
  public void onViolation(InvalidDataException violation) {
    String reason = Objects.requireNonNullElse(violation.getMessage(), "A frame is not valid");
    fail(Closing.of(violation.getCloseCode(), reason));
  }

  private void fail(Closing why) {
    channel.ended(why.reason());
    finish(why);
  }

  private void finish(@Nullable Closing why) {
    if (socket.isOpen() && why != null) {
      farewell = why;
      Duration grace = why.code() == Closing.TOO_SLOW ? Duration.ZERO : settings.closeGrace();
      socket.finish(grace.plus(Closing.PATIENCE));
    }
  }

  @Override
  public void fill(ByteBuffer output) {
    while (output.hasRemaining() && (sending != null || (sending = nextFrame()) != null)) {
      ServerLink.transfer(sending, output);
      sending = sending.hasRemaining() ? sending : null;
    }
    channel.written();
  }

  private @Nullable ByteBuffer nextFrame() {
    ByteBuffer frame = protocol.poll(link);
    if (frame != null || farewell == null) {
      return frame;
    }
    protocol.close(farewell);
    return protocol.poll(link);
  }

  @Override
  public void heard() {
    watchdog.heard();
  }

  @Override
  public void tick(long now) {
    switch (watchdog.check(now)) {
      case DEAD -> socket.abort(settings.watchdog().deathNotice());
      case STALLED -> fail(Closing.STALLED);
      case PING -> {
        protocol.ping();
        socket.writeSoon();
      }
      case FINE -> {}
    }
    if (!draining && now - began >= settings.maxConnectionAge().toNanos()) {
      goAway("The connection has reached its greatest age");
    }
  }

  @Override
  public void drain() {
    goAway("The server is closing");
  }

  private void goAway(String why) {
    draining = true;
    channel.drain(CloseReason.GOING_AWAY, why, settings.closeGrace());
  }

  @Override
  public void ended(String why) {
    link.discard();
    channel.ended(why);
  }
}
