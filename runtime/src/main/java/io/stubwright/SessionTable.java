package io.stubwright;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The connections of a hub, by id. One is <i>arriving</i> while its connect hooks run, and
 * <i>admitted</i> once they have let it in. Only its own hooks can look up an arriving one.
 * Thread-safe.
 */
final class SessionTable {
  private final Map<String, ChannelSession> admitted = new HashMap<>();
  private final Map<String, Set<ChannelSession>> arriving = new HashMap<>();
  private final Map<Thread, ChannelSession> byHookThread = new HashMap<>();

  synchronized void arrive(ChannelSession session) {
    arriving.computeIfAbsent(session.id(), id -> new HashSet<>()).add(session);
  }

  /** Runs a session's connect hooks on this thread, which meanwhile sees that session. */
  void runHooks(ChannelSession session, Runnable hooks) {
    synchronized (this) {
      byHookThread.put(Thread.currentThread(), session);
    }
    try {
      hooks.run();
    } finally {
      synchronized (this) {
        byHookThread.remove(Thread.currentThread());
      }
    }
  }

  /** Returns the session that had its id, if any. */
  synchronized @Nullable ChannelSession admit(ChannelSession session) {
    remove(session);
    return admitted.put(session.id(), session);
  }

  synchronized void remove(ChannelSession session) {
    admitted.remove(session.id(), session);
    Set<ChannelSession> namesakes = arriving.get(session.id());
    if (namesakes != null && namesakes.remove(session) && namesakes.isEmpty()) {
      arriving.remove(session.id());
    }
  }

  synchronized List<ChannelSession> admitted() {
    return new ArrayList<>(admitted.values());
  }

  synchronized List<ChannelSession> admittedAndArriving() {
    List<ChannelSession> all = admitted();
    arriving.values().forEach(all::addAll);
    return all;
  }

  /**
   * Whom a message to this id is for: the admitted session, or else those that are arriving. A hook
   * that writes to its own id reaches its own session as well.
   */
  synchronized List<ChannelSession> addressees(String id) {
    ChannelSession holder = admitted.get(id);
    ChannelSession own = ownArrival();
    if (own != null && own.id().equals(id)) {
      return holder == null ? List.of(own) : List.of(holder, own);
    }
    return holder == null ? List.copyOf(arriving.getOrDefault(id, Set.of())) : List.of(holder);
  }

  /** The sessions that this thread may see, one for each id. */
  synchronized List<ChannelSession> visible() {
    List<ChannelSession> all = admitted();
    ChannelSession own = ownArrival();
    if (own != null && !admitted.containsKey(own.id())) {
      all.add(own);
    }
    return all;
  }

  /** The one of {@link #visible()} with this id. */
  synchronized @Nullable ChannelSession visible(String id) {
    ChannelSession own = ownArrival();
    return admitted.getOrDefault(id, own != null && own.id().equals(id) ? own : null);
  }

  private @Nullable ChannelSession ownArrival() {
    ChannelSession own = byHookThread.get(Thread.currentThread());
    return own != null && arriving.getOrDefault(own.id(), Set.of()).contains(own) ? own : null;
  }
}
