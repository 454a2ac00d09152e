package io.stubwright.ws.internal.host;

import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Timers;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.HandshakeRefusal;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Counts the connections of a host that has no loop of its own, keeps their time and drains them.
 * Thread-safe.
 */
public final class OpenConnections {
  /** A connection, as its host has joined it to a socket. Thread-safe, and no method may block. */
  public interface Member {
    void tick(long now);

    void drain();

    void abort(String why);
  }

  private final WebSocketSettings settings;
  private final OpenWork openWork;
  private final Set<Place> places = new HashSet<>();
  private @Nullable Future<?> nextTick;
  private boolean draining;

  public OpenConnections(WebSocketSettings settings, OpenWork openWork) {
    this.settings = settings;
    this.openWork = openWork;
  }

  /** Takes a place before the authenticator runs, so that those which hang cannot pile up. */
  public synchronized Place reserve() throws HandshakeRefusal {
    if (draining) {
      throw HandshakeRefusal.overloaded("the server is closing");
    } else if (places.size() >= settings.maxConnections()) {
      throw settings.full();
    }
    if (nextTick == null) {
      scheduleTick();
    }
    Place place = new Place();
    places.add(place);
    return place;
  }

  private synchronized void scheduleTick() {
    nextTick = Timers.after(settings.tickNanos(CloseStatus.PATIENCE), this::tick);
  }

  private void tick() {
    try {
      forEach(member -> member.tick(System.nanoTime()));
    } finally {
      synchronized (this) {
        nextTick = null;
        if (!places.isEmpty()) {
          scheduleTick();
        }
      }
    }
  }

  /** Refuses further handshakes and starts to drain the connections. Does not block. */
  public void startClosing() {
    synchronized (this) {
      draining = true;
    }
    forEach(Member::drain);
  }

  /**
   * Blocks until the connections have closed and their work has ended, and gives up on what
   * outlasts the deadline. Peers have a little longer to take the close frame.
   *
   * @param who names the host in the log
   */
  public void finishClosing(String who, long deadlineNanos) {
    awaitEmpty(deadlineNanos + CloseStatus.PATIENCE.toNanos());
    forEach(member -> member.abort("The server has stopped"));
    openWork.finish(who, deadlineNanos);
  }

  private synchronized void awaitEmpty(long deadlineNanos) {
    try {
      for (long left; !places.isEmpty() && (left = deadlineNanos - System.nanoTime()) > 0; ) {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void forEach(Consumer<Member> action) {
    List<Member> members;
    synchronized (this) {
      members = places.stream().map(place -> place.member).filter(Objects::nonNull).toList();
    }
    for (Member member : members) {
      Log.guard("A WebSocket connection", () -> action.accept(member));
    }
  }

  /** One of {@code maxConnections}. */
  public final class Place {
    private @Nullable Member member;

    private Place() {}

    /** The handshake has become a connection. */
    public void fill(Member connection) {
      boolean late;
      synchronized (OpenConnections.this) {
        member = connection;
        late = draining;
      }
      if (late) {
        connection.drain();
      }
    }

    /** Freeing it again does nothing. */
    public void free() {
      synchronized (OpenConnections.this) {
        if (places.remove(this) && places.isEmpty()) {
          OpenConnections.this.notifyAll();
        }
      }
    }
  }
}
