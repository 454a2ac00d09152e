package io.stubwright.ws.internal.server;

import io.stubwright.internal.util.Log;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.ReadingPace;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An accepted connection: moves bytes between the socket and its handler, and closes in good order.
 * Only {@link #later} may be called off the I/O thread.
 */
final class AcceptedSocket {
  /** So many buffers go to one peer before the others get a turn. */
  private static final int WRITES_PER_TURN = 4;

  /** A connection that may have to stop reading holds no more than this while it waits. */
  private static final int SHORT_READ = 4 << 10;

  /** TCP opens a closed window only when about this much of it is free. */
  private static final int WINDOW_STEP = 128 << 10;

  private enum State {
    OPEN,
    /** Writes its last bytes. */
    FINISHING,
    /** Discards input, since closing with some unread resets the connection and loses output. */
    LINGERING,
    CLOSED
  }

  interface Step {
    void run() throws IOException;
  }

  private final SocketIo io;
  private final IoLoop loop;
  private final SelectionKey key;
  private final Consumer<AcceptedSocket> onGone;
  private final ReadingPace pace =
      new ReadingPace(ReadingPace.SLOWEST_CLIENT, WINDOW_STEP, System.nanoTime());
  private @Nullable SocketHandler handler;
  private @Nullable ByteBuffer unread;
  private State state = State.OPEN;
  private long deadline;
  private boolean paused;
  private boolean moreToWrite;

  /** One for the socket, and one for each piece of work that counts as part of the connection. */
  private int holds = 1;

  AcceptedSocket(
      IoLoop loop,
      SocketChannel socket,
      TlsSocketIo.@Nullable Shared tls,
      Consumer<AcceptedSocket> onGone)
      throws IOException {
    this.loop = loop;
    this.onGone = onGone;
    io = tls == null ? new SocketIo(socket) : new TlsSocketIo(socket, tls, this::thenRead);
    key = loop.register(socket, SelectionKey.OP_READ, ready -> guarded(this::onReady));
  }

  void serve(SocketHandler next) {
    handler = next;
  }

  /** Runs a step on the I/O thread. Thread-safe. */
  void later(Step step) {
    loop.execute(() -> guarded(step));
  }

  InetAddress address() {
    return io.address();
  }

  List<X509Certificate> certificates() {
    return io.certificates();
  }

  ReadingPace pace() {
    return pace;
  }

  boolean isOpen() {
    return state == State.OPEN;
  }

  /** Keeps its place among the server's connections until {@link #release}. */
  void hold() {
    holds++;
  }

  void release() {
    if (--holds == 0) {
      onGone.accept(this);
    }
  }

  void pause() {
    paused = true;
  }

  boolean isPaused() {
    return paused;
  }

  void resume() {
    paused = false;
    ByteBuffer held = unread;
    unread = null;
    if (held != null) {
      offer(held);
    }
  }

  /** The handler has something to send. */
  void writeSoon() {
    moreToWrite = true;
  }

  /** Sends what the handler still has, and closes. Past the time, it waits only for a reader. */
  void finish(Duration within) {
    if (state == State.OPEN) {
      state = State.FINISHING;
      deadline = System.nanoTime() + within.toNanos();
      moreToWrite = true;
      resume();
    }
  }

  void abort(String why) {
    if (state != State.CLOSED) {
      state = State.CLOSED;
      unread = null;
      try {
        IoLoop.closeQuietly(key.channel());
        handler().ended(why);
      } finally {
        release();
      }
    }
  }

  void drain() {
    if (state == State.OPEN) {
      guarded(() -> handler().drain());
    }
  }

  void tick(long now) {
    guarded(() -> checkTimeLimits(now));
  }

  private void checkTimeLimits(long now) throws IOException {
    if (moreToWrite || pace.isFull()) {
      // The selector reports room only when a third of the socket's buffer is free.
      write();
    }
    if (state == State.OPEN) {
      handler().tick(now);
    } else if (now - deadline >= 0 && !pace.mayBeReading(now)) {
      abort("The peer did not finish closing");
    }
  }

  /** Writes at once, unless the socket is known to be full. */
  void writeIfRoom() throws IOException {
    if (pace.isFull()) {
      writeSoon();
    } else {
      write();
    }
  }

  /** Gathers many small messages into each write. */
  void write() throws IOException {
    if (state == State.LINGERING || state == State.CLOSED) {
      return;
    }
    boolean wasFull = pace.isFull();
    int backlog = io.backlog();
    io.flush();
    boolean progressed = io.backlog() < backlog;
    boolean full = io.backlog() > 0;
    int sent = 0;
    moreToWrite = true;
    for (int i = 0; i < WRITES_PER_TURN && moreToWrite && !full; i++) {
      ByteBuffer output = loop.outputBuffer();
      handler().fill(output);
      moreToWrite = !output.hasRemaining();
      io.write(output.flip());
      moreToWrite |= output.hasRemaining();
      full = output.hasRemaining() || io.backlog() > 0;
      if (output.position() > 0 || !wasFull) {
        sent += output.position();
        handler().markSent(output.position());
      }
    }
    pace.full(full);
    if (progressed || sent > 0) {
      pace.wrote(sent, System.nanoTime());
      if (wasFull) {
        handler().heard();
      }
    }
    if (state == State.FINISHING && !moreToWrite && !full) {
      state = State.LINGERING;
      deadline = System.nanoTime() + CloseStatus.PATIENCE.toNanos();
      io.endOutput();
    }
  }

  /** Copies as many bytes as fit, and leaves the source's position as it is. */
  static void copy(ByteBuffer from, ByteBuffer to) {
    to.put(from.slice(from.position(), Math.min(from.remaining(), to.remaining())));
  }

  private void onReady() throws IOException {
    boolean writable = key.isWritable();
    if (key.isReadable()) {
      read();
    }
    if (writable) {
      write();
    }
  }

  private void thenRead(Runnable first) {
    later(
        () -> {
          first.run();
          read();
        });
  }

  private void read() throws IOException {
    if (state == State.CLOSED || paused || !io.isReadyToRead()) {
      return;
    }
    ByteBuffer input = loop.inputBuffer();
    boolean more = io.read(input, handler().isShortOfRoom() ? SHORT_READ : IoLoop.BUFFER_SIZE);
    handler().heard();
    offer(input.flip());
    // If some input is held back, the end of input is read again once that has been handled.
    if (!more && unread == null) {
      write();
      abort("The connection was lost");
    }
  }

  private void offer(ByteBuffer input) {
    if (state == State.OPEN && input.hasRemaining()) {
      handler().read(input);
    }
    if (state == State.OPEN && input.hasRemaining()) {
      unread = ByteBuffer.allocate(input.remaining()).put(input).flip();
    }
  }

  /** Whatever goes wrong, an {@code Error} too, costs one connection and no more. */
  private void guarded(Step step) {
    try {
      step.run();
      if (state != State.CLOSED) {
        boolean reads = !paused && io.isReadyToRead();
        boolean writes = state != State.LINGERING && (moreToWrite || io.backlog() > 0);
        key.interestOps((reads ? SelectionKey.OP_READ : 0) | (writes ? SelectionKey.OP_WRITE : 0));
      }
    } catch (IOException lost) {
      abort("The connection was lost: " + lost.getMessage());
      Log.debug("A WebSocket connection was lost: " + lost);
    } catch (Throwable failure) {
      try {
        // First, since it frees the memory that logging may need.
        abort("The connection failed");
      } finally {
        Log.error("A WebSocket connection failed", failure);
      }
    }
  }

  private SocketHandler handler() {
    return Objects.requireNonNull(handler);
  }
}
