package io.stubwright.ws;

import io.stubwright.internal.util.Log;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An accepted connection: moves bytes between its wire and its phase, and closes in good order. For
 * the I/O thread alone, but for {@link #later}.
 */
final class AcceptedSocket {
  /** So many buffers go to one peer before the others get a turn. */
  private static final int WRITES_PER_TURN = 4;

  /** A connection that may have to stop reading holds no more than this while it waits. */
  private static final int SHORT_READ = 4 << 10;

  /** The slowest reader that is waited for, in bytes a second. */
  private static final int SLOWEST_READER = 32 << 10;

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

  final Wire wire;
  private final IoLoop loop;
  private final SelectionKey key;
  private final Consumer<AcceptedSocket> onGone;
  private final ReadingPace pace = new ReadingPace(SLOWEST_READER, WINDOW_STEP, System.nanoTime());
  private @Nullable Phase phase;
  private @Nullable ByteBuffer unread;
  private State state = State.OPEN;
  private long deadline;
  private boolean paused;
  private boolean moreToWrite;

  /** One for the socket, and one for each piece of work that counts as part of the connection. */
  private int holds = 1;

  AcceptedSocket(
      IoLoop loop, SocketChannel socket, ServerSettings settings, Consumer<AcceptedSocket> onGone)
      throws IOException {
    this.loop = loop;
    this.onGone = onGone;
    TlsWire.Shared tls = settings.tls();
    wire = tls == null ? new Wire(socket) : new TlsWire(socket, tls, this::thenRead);
    key = loop.register(socket, SelectionKey.OP_READ, ready -> guarded(this::onReady));
  }

  void serve(Phase next) {
    phase = next;
  }

  /** Runs a step on the I/O thread. Thread-safe. */
  void later(Step step) {
    loop.execute(() -> guarded(step));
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

  /** The phase has something to send. */
  void writeSoon() {
    moreToWrite = true;
  }

  /** Sends what the phase still has, and closes. Past the time, it waits only for a reader. */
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
        phase().ended(why);
      } finally {
        release();
      }
    }
  }

  void drain() {
    if (state == State.OPEN) {
      guarded(() -> phase().drain());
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
      phase().tick(now);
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
    int backlog = wire.backlog();
    wire.flush();
    boolean progressed = wire.backlog() < backlog;
    boolean full = wire.backlog() > 0;
    int sent = 0;
    moreToWrite = true;
    for (int i = 0; i < WRITES_PER_TURN && moreToWrite && !full; i++) {
      ByteBuffer output = loop.output.clear();
      phase().fill(output);
      moreToWrite = !output.hasRemaining();
      wire.write(output.flip());
      moreToWrite |= output.hasRemaining();
      full = output.hasRemaining() || wire.backlog() > 0;
      if (output.position() > 0 || !wasFull) {
        sent += output.position();
        phase().markSent(output.position());
      }
    }
    pace.full(full);
    if (progressed || sent > 0) {
      pace.wrote(sent, System.nanoTime());
      if (wasFull) {
        phase().heard();
      }
    }
    if (state == State.FINISHING && !moreToWrite && !full) {
      state = State.LINGERING;
      deadline = System.nanoTime() + Closing.PATIENCE.toNanos();
      wire.endOutput();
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
    if (state == State.CLOSED || paused || !wire.isReadyToRead()) {
      return;
    }
    ByteBuffer input = loop.input.clear();
    boolean more = wire.read(input, phase().isShortOfRoom() ? SHORT_READ : IoLoop.BUFFER_SIZE);
    phase().heard();
    offer(input.flip());
    // With input held back, the end is met again after it.
    if (!more && unread == null) {
      write();
      abort("The connection was lost");
    }
  }

  private void offer(ByteBuffer input) {
    if (state == State.OPEN && input.hasRemaining()) {
      phase().read(input);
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
        boolean reads = !paused && wire.isReadyToRead();
        boolean writes = state != State.LINGERING && (moreToWrite || wire.backlog() > 0);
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

  private Phase phase() {
    return Objects.requireNonNull(phase);
  }
}
