package io.stubwright.internal.channel;

import io.stubwright.RpcLink;
import io.stubwright.RpcMessageFormat;
import io.stubwright.internal.hub.Publication;
import io.stubwright.internal.stream.ItemPath;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * All that a connection sends passes here. Once a little is queued the link counts as congested,
 * and what can wait does: stream items, topic deliveries, blocking notifications. Past the limit no
 * new request starts, and a peer that then reads nothing for a while is dropped. Thread-safe, and
 * never blocks.
 */
final class SendQueue implements ItemPath {
  private static final int CONGESTED_BYTES = 64 << 10;
  private static final Duration LONGEST_STALL = Duration.ofSeconds(3);

  /** What a queued delivery takes beside its bytes, so that tiny ones are bounded too. */
  private static final int DELIVERY_OVERHEAD = 32;

  private final ConnectionControl connection;
  private final @Nullable Runnable onDropped;
  private final RpcLink link;
  private final UnanswerableTraffic unanswerable;
  private final RpcMessageFormat format;
  private final int limit;
  private final Deque<byte[]> deliveries = new ArrayDeque<>();
  private final Set<Runnable> waiting = new LinkedHashSet<>();
  private final AtomicBoolean watching = new AtomicBoolean();
  private final AtomicBoolean resumePending = new AtomicBoolean();
  private volatile boolean hasWaiters;
  private volatile boolean progressed;
  private volatile boolean holdsRequests;
  private long deliveryBytes;

  /**
   * With no {@code onDropped}, a subscriber that falls behind loses its connection and no message.
   */
  SendQueue(
      ConnectionControl connection,
      RpcLink link,
      UnanswerableTraffic unanswerable,
      RpcMessageFormat format,
      int limit,
      @Nullable Runnable onDropped) {
    this.connection = connection;
    this.onDropped = onDropped;
    this.link = link;
    this.unanswerable = unanswerable;
    this.format = format;
    this.limit = limit;
  }

  /** Sends a message that holds no call. */
  void send(byte[] json) {
    unanswerable.onSent();
    sendCalls(json);
  }

  void sendCalls(byte[] json) {
    byte[] wire = encode(json);
    if (wire != null && !connection.isOver()) {
      link.send(wire);
      if (isOverLimit()) {
        watchForStall();
      }
    }
  }

  @Override
  public void sendItem(Source call, byte[] message) {
    // Under the lock that an abort takes, so that no item follows the response.
    synchronized (call) {
      if (!call.isAborted()) {
        send(message);
      }
    }
  }

  /** Whether a request may start. If not, {@code wake} runs once, when one may. */
  boolean takesRepliesOr(Runnable wake) {
    if (!isOverLimit()) {
      return true;
    }
    holdsRequests = true;
    watchForStall();
    return isWritableOr(wake);
  }

  /** Requests wait until the queue is nearly empty, so falling below the limit is not enough. */
  private boolean dependsOnReading() {
    return isOverLimit() || (holdsRequests && isCongested());
  }

  private boolean isOverLimit() {
    return link.queuedBytes() > limit;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The check ends by itself.
  private void watchForStall() {
    if (watching.compareAndSet(false, true)) {
      progressed = false;
      Timers.after(LONGEST_STALL, this::checkForStall);
    }
  }

  private void checkForStall() {
    if (!progressed && dependsOnReading()) {
      dropSlowPeer();
      return;
    }
    watching.set(false);
    if (dependsOnReading() && !connection.isOver()) {
      watchForStall();
    }
  }

  @Override
  public synchronized void stopWaiting(Runnable wake) {
    waiting.remove(wake);
  }

  /** Whether new calls should be refused, well before replies would end the connection. */
  boolean isFull() {
    return link.queuedBytes() > limit / 2;
  }

  @Override
  public boolean isWritableOr(Runnable wake) {
    if (!isCongested()) {
      return true;
    }
    synchronized (this) {
      if (connection.isOver()) {
        return true;
      }
      waiting.add(wake);
      awaitWrite();
    }
    return false;
  }

  void deliver(Publication publication) {
    byte[] wire = publication.encoded(format, this::encode);
    if (wire == null) {
      connection.end(RpcLink.CloseReason.FAILURE, "The message format failed");
      return;
    }
    synchronized (this) {
      if (connection.isOver()) {
        return;
      }
      if (deliveries.isEmpty() && !isCongested()) {
        unanswerable.onSent();
        link.send(wire);
        return;
      }
      deliveries.add(wire);
      deliveryBytes += wire.length + DELIVERY_OVERHEAD;
      applyLimit();
      awaitWrite();
    }
  }

  private void applyLimit() {
    while (deliveryBytes > limit && deliveries.size() > 1) {
      if (onDropped == null) {
        dropSlowPeer();
        return;
      }
      takeDelivery();
      onDropped.run();
    }
  }

  /** Runs the action once no topic delivery is held back. */
  void afterDeliveries(Runnable action) {
    synchronized (this) {
      if (!deliveries.isEmpty()) {
        waiting.add(() -> afterDeliveries(action));
        return;
      }
    }
    action.run();
  }

  /** Takes no lock, because a transport may hold one of its own that {@code send} needs. */
  void written() {
    if (!progressed) {
      progressed = true;
    }
    resumeIfWritable();
  }

  private void resumeIfWritable() {
    if (hasWaiters && !isCongested() && resumePending.compareAndSet(false, true)) {
      Threads.urgent().execute(this::resume);
    }
  }

  void end() {
    synchronized (this) {
      deliveries.clear();
    }
    resume();
  }

  private void awaitWrite() {
    hasWaiters = true;
    // The link may have drained since it was found congested.
    resumeIfWritable();
  }

  private void resume() {
    List<Runnable> woken;
    synchronized (this) {
      resumePending.set(false);
      hasWaiters = false;
      holdsRequests = false;
      while (!deliveries.isEmpty() && !isCongested()) {
        unanswerable.onSent();
        link.send(takeDelivery());
      }
      if (!deliveries.isEmpty()) {
        awaitWrite();
      }
      woken = List.copyOf(waiting);
      waiting.clear();
    }
    woken.forEach(Runnable::run);
  }

  private byte[] takeDelivery() {
    byte[] wire = deliveries.remove();
    deliveryBytes -= wire.length + DELIVERY_OVERHEAD;
    return wire;
  }

  private boolean isCongested() {
    return link.queuedBytes() > Math.min(CONGESTED_BYTES, limit / 4);
  }

  private void dropSlowPeer() {
    connection.end(RpcLink.CloseReason.TOO_SLOW, "More than " + limit + " bytes wait to be read");
  }

  private byte @Nullable [] encode(byte[] json) {
    try {
      return format.encode(json);
    } catch (Throwable failure) {
      Log.error("The message format failed", failure);
      connection.end(RpcLink.CloseReason.FAILURE, "The message format failed");
      return null;
    }
  }
}
