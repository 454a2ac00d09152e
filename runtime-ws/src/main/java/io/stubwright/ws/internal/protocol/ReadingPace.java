package io.stubwright.ws.internal.protocol;

import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;

/**
 * Estimates how long a slow peer may still be reading what was written to it. The operating system
 * holds megabytes for a socket and frees them in large steps, so a peer can read steadily for a
 * long time with no sign of it here. Times are those of {@link System#nanoTime}. Thread-safe.
 */
public final class ReadingPace {
  /** About the most that the buffers at both ends of a connection hold. */
  private static final int BUFFERED_BYTES = 4608 << 10;

  /** The slowest reader that a server waits for, in bytes a second. */
  public static final int SLOWEST_CLIENT = 32 << 10;

  private final int bytesPerSecond;
  private final int stepBytes;
  private long written;
  private long lastWrite;
  private long allReadAt;
  private boolean full;
  private int handedOver;

  /**
   * @param bytesPerSecond the slowest reader that is waited for
   * @param stepBytes how much a peer must read before a full socket takes more
   */
  public ReadingPace(int bytesPerSecond, int stepBytes, long now) {
    this.bytesPerSecond = bytesPerSecond;
    this.stepBytes = stepBytes;
    this.lastWrite = now;
    this.allReadAt = now;
  }

  /** The socket has taken these bytes. */
  public synchronized void wrote(int bytes, long now) {
    written += bytes;
    lastWrite = now;
    allReadAt =
        now + Math.min(Math.max(0, allReadAt - now) + timeFor(bytes), timeFor(BUFFERED_BYTES));
  }

  /** Says whether the socket has refused bytes that wait. */
  public synchronized void full(boolean full) {
    this.full = full;
  }

  /**
   * For a host that shows nothing of a write until it is complete: the socket counts as full, and
   * the peer may have to read all these bytes before it takes more.
   */
  public synchronized void handedOver(int bytes, long now) {
    full = true;
    handedOver = bytes;
    lastWrite = now;
  }

  public synchronized boolean isFull() {
    return full;
  }

  /** When the slowest reader will have made room in a full socket, or else have read everything. */
  public synchronized long signDueAt() {
    return full ? lastWrite + timeFor(stepBytes) + timeFor(handedOver) : allReadAt;
  }

  public boolean mayBeReading(long now) {
    return signDueAt() - now > 0;
  }

  /** The payload for a ping: the pong that echoes it shows how far the peer has read. */
  public synchronized byte[] bookmark() {
    return ByteBuffer.allocate(Long.BYTES).putLong(written).array();
  }

  public synchronized void onPong(ByteBuffer payload, long now) {
    long unread = payload.remaining() == Long.BYTES ? written - payload.getLong() : -1;
    if (unread >= 0 && unread < BUFFERED_BYTES) {
      allReadAt = now + Math.min(allReadAt - now, timeFor((int) unread));
    }
  }

  private long timeFor(int bytes) {
    return TimeUnit.SECONDS.toNanos(bytes) / bytesPerSecond;
  }
}
