package io.stubwright.netty.internal.ws;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelFuture;
import io.netty.channel.nio.AbstractNioChannel;
import io.stubwright.RpcChannel;
import io.stubwright.internal.util.Futures;
import io.stubwright.netty.internal.socket.CallerSocket;
import io.stubwright.netty.internal.socket.Protocol;
import io.stubwright.ws.internal.frames.FrameReader;
import io.stubwright.ws.internal.frames.FrameWriter;
import io.stubwright.ws.internal.host.Admitted;
import io.stubwright.ws.internal.host.HostSocket;
import io.stubwright.ws.internal.host.HostedConnection;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.ReadingPace;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import org.java_websocket.exceptions.InvalidDataException;

/** An open connection: joins its socket to the shared frames and rules. The loop is its turn. */
final class LoopWebSocket implements Protocol, HostSocket, FrameReader.Receiver {
  /** TCP opens a closed window only when about this much of it is free. */
  private static final int WINDOW_STEP = 128 << 10;

  private enum State {
    OPEN,
    /** Writes its last bytes. */
    FINISHING,
    /** Waits for the peer to close. */
    LINGERING
  }

  private final CallerSocket socket;
  private final SocketInput input;
  private final RpcChannel channel;
  private final FrameReader reader;
  private final FrameWriter writer;
  private final ReadingPace pace =
      new ReadingPace(ReadingPace.SLOWEST_CLIENT, WINDOW_STEP, System.nanoTime());
  private final HostedConnection connection;
  private State state = State.OPEN;
  private long deadlineNanos;
  private boolean writeIsDue;
  private boolean awaitsSocket;

  LoopWebSocket(CallerSocket socket, SocketInput input, Admitted client, boolean deflates) {
    this.socket = socket;
    this.input = input;
    channel = client.channel();
    reader = new FrameReader(client.maxMessageSize(), deflates, this);
    writer =
        new FrameWriter(
            client.queue()::poll,
            client.queue().isBinary(),
            deflates ? LoopBuffers.deflater() : null);
    connection = new HostedConnection(client, this, pace);
  }

  /** The response to the handshake is written, and not yet flushed. */
  void begin() {
    socket.speak(this);
    socket.hold();
    Futures.whenDone(channel.whenClosed(), (why, never) -> socket.later(socket::release));
    socket.onClose(() -> ended("The connection was lost"));
    connection.begin();
    socket.channel().flush();
    write();
    input.readWith(this::read);
    input.resume();
  }

  private void read(ByteBuffer bytes) {
    connection.heard();
    try {
      while (state == State.OPEN && !input.isPaused() && bytes.hasRemaining()) {
        reader.read(bytes);
        if (reader.isMidMessage()) {
          connection.unfinished(reader.heldBytes(), reader.declaredBytes());
        } else {
          connection.nothingUnfinished();
        }
      }
    } catch (InvalidDataException violation) {
      connection.fail(
          CloseStatus.of(violation.getCloseCode(), Objects.requireNonNull(violation.getMessage())));
    }
  }

  /** Gathers the frames that wait into one write. The rest stays in the queue that is counted. */
  void write() {
    writeIsDue = false;
    if (awaitsSocket || state == State.LINGERING) {
      return;
    }
    ByteBuffer output = LoopBuffers.output();
    writer.fill(output);
    int size = output.position();
    boolean more = !output.hasRemaining();
    writer.markSent(size);
    if (size == 0) {
      lingerIfFinishing();
      return;
    }
    ByteBuf bytes = socket.channel().alloc().ioBuffer(size).writeBytes(output.flip());
    ChannelFuture written = socket.channel().writeAndFlush(bytes);
    if (written.isDone()) {
      onWritten(written, size, more);
    } else {
      awaitsSocket = true;
      pace.full(true);
      var unused = written.addListener(done -> onWritten(written, size, true));
    }
  }

  private void onWritten(ChannelFuture written, int size, boolean more) {
    if (!written.isSuccess()) {
      socket.abort();
      return;
    } else if (awaitsSocket) {
      awaitsSocket = false;
      pace.full(false);
      connection.heard();
    }
    pace.wrote(size, System.nanoTime());
    channel.written();
    if (more) {
      writeSoon();
    } else {
      lingerIfFinishing();
    }
  }

  private void writeSoon() {
    if (!writeIsDue) {
      writeIsDue = true;
      socket.later(this::write);
    }
  }

  private void lingerIfFinishing() {
    if (state == State.FINISHING) {
      state = State.LINGERING;
      deadlineNanos = System.nanoTime() + CloseStatus.PATIENCE.toNanos();
      socket.linger();
    }
  }

  @Override
  public void onMessage(byte[] message) {
    connection.receive(message);
  }

  @Override
  public void onPing(byte[] payload) {
    writer.pong(payload);
    writeSoon();
  }

  @Override
  public void onPong(byte[] payload) {
    connection.onPong(ByteBuffer.wrap(payload));
  }

  @Override
  public void onClose(CloseStatus why) {
    writer.dropUnsent();
    finish(why, CloseStatus.PATIENCE);
    ended(why.describe());
  }

  @Override
  public void later(Runnable step) {
    socket.later(step);
  }

  @Override
  public boolean canPause() {
    return true;
  }

  @Override
  public void pause() {
    if (state == State.OPEN) {
      input.pause();
    }
  }

  @Override
  public void resume() {
    input.resume();
  }

  @Override
  public void ping(byte[] payload) {
    writer.ping(payload);
    writeSoon();
  }

  @Override
  public void finish(CloseStatus why, Duration within) {
    if (state == State.OPEN) {
      state = State.FINISHING;
      deadlineNanos = System.nanoTime() + within.toNanos();
      reader.discard();
      if (!why.flushes()) {
        writer.dropUnsent();
      }
      writer.close(why);
      writeSoon();
      input.resume();
    }
  }

  @Override
  public void abort(String why) {
    ended(why);
    socket.abort();
  }

  private void ended(String why) {
    if (state == State.OPEN) {
      state = State.LINGERING;
    }
    reader.discard();
    connection.ended(why);
  }

  @Override
  public void tick(long now) {
    if (awaitsSocket && socket.channel().unsafe() instanceof AbstractNioChannel.NioUnsafe nio) {
      // The selector reports room only when a third of the socket's buffer is free, which a slow
      // reader takes so long to make that it would be taken for one that reads nothing.
      nio.forceFlush();
    }
    if (state == State.OPEN) {
      connection.tick(now);
    } else if (now - deadlineNanos >= 0 && !pace.mayBeReading(now)) {
      abort("The peer did not finish closing");
    }
  }

  @Override
  public void drain() {
    if (state == State.OPEN) {
      connection.drain();
    }
  }

  /** Its channel closes it, when its calls have ended or the grace is up. */
  @Override
  public void shutDown() {}
}
