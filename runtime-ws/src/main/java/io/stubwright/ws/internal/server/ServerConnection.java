package io.stubwright.ws.internal.server;

import io.stubwright.RpcChannel;
import io.stubwright.internal.util.Futures;
import io.stubwright.ws.internal.frames.FrameReader;
import io.stubwright.ws.internal.frames.FrameWriter;
import io.stubwright.ws.internal.host.Admitted;
import io.stubwright.ws.internal.host.HostSocket;
import io.stubwright.ws.internal.host.HostedConnection;
import io.stubwright.ws.internal.protocol.CloseStatus;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import org.java_websocket.exceptions.InvalidDataException;
import org.jspecify.annotations.Nullable;

/** A server's connection after its handshake: joins the socket's frames to the shared rules. */
final class ServerConnection implements SocketHandler, FrameReader.Receiver, HostSocket {
  private final AcceptedSocket socket;
  private final RpcChannel channel;
  private final FrameReader reader;
  private final FrameWriter writer;
  private final HostedConnection connection;

  /** What is unsent of the response to the handshake, which goes before all frames. */
  private @Nullable ByteBuffer upgrade;

  ServerConnection(AcceptedSocket socket, Admitted client) {
    this.socket = socket;
    this.channel = client.channel();
    this.reader = new FrameReader(client.maxMessageSize(), this);
    this.writer = new FrameWriter(client.queue()::poll, client.queue().isBinary());
    this.connection = new HostedConnection(client, this, socket.pace());
  }

  void begin(ByteBuffer upgradeResponse) throws IOException {
    upgrade = upgradeResponse;
    socket.serve(this);
    socket.hold();
    Futures.whenDone(channel.whenClosed(), (why, failure) -> socket.later(socket::release));
    connection.begin();
    socket.write();
    socket.resume();
  }

  @Override
  public void read(ByteBuffer input) {
    try {
      while (socket.isOpen() && !socket.isPaused() && input.hasRemaining()) {
        reader.read(input);
        if (!reader.isMidMessage()) {
          connection.nothingUnfinished();
        }
      }
    } catch (InvalidDataException violation) {
      connection.fail(
          CloseStatus.of(violation.getCloseCode(), Objects.requireNonNull(violation.getMessage())));
    }
    if (socket.isOpen() && reader.isMidMessage()) {
      connection.unfinished(reader.heldBytes(), reader.declaredBytes());
    }
  }

  @Override
  public boolean isShortOfRoom() {
    return connection.isShortOfRoom();
  }

  @Override
  public void onMessage(byte[] message) {
    connection.receive(message);
  }

  @Override
  public void later(Runnable step) {
    socket.later(step::run);
  }

  @Override
  public boolean canPause() {
    return true;
  }

  @Override
  public void pause() {
    socket.pause();
  }

  @Override
  public void resume() {
    socket.resume();
  }

  @Override
  public void onPing(byte[] payload) {
    writer.pong(payload);
    socket.writeSoon();
  }

  @Override
  public void onPong(byte[] payload) {
    connection.onPong(ByteBuffer.wrap(payload));
  }

  @Override
  public void onClose(CloseStatus why) {
    ended(why.describe());
    writer.dropUnsent();
    writer.close(why);
    socket.finish(CloseStatus.PATIENCE);
  }

  @Override
  public void finish(CloseStatus why, Duration within) {
    if (socket.isOpen()) {
      reader.discard();
      if (!why.flushes()) {
        writer.dropUnsent();
      }
      writer.close(why);
      socket.finish(within);
    }
  }

  @Override
  public void abort(String why) {
    socket.abort(why);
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
    connection.heard();
  }

  @Override
  public void tick(long now) {
    connection.tick(now);
  }

  @Override
  public void ping(byte[] payload) {
    writer.ping(payload);
    socket.writeSoon();
  }

  @Override
  public void drain() {
    connection.drain();
  }

  @Override
  public void ended(String why) {
    reader.discard();
    connection.ended(why);
  }
}
