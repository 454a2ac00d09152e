package io.stubwright.internal.hub;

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
  private final Map<String, Membership> admitted = new HashMap<>();
  private final Map<String, Set<Membership>> arriving = new HashMap<>();
  private final Map<Thread, Membership> byHookThread = new HashMap<>();

  synchronized void arrive(Membership session) {
    arriving.computeIfAbsent(session.id(), id -> new HashSet<>()).add(session);
  }

  /** Runs a session's connect hooks on this thread, which meanwhile sees that session. */
  void runHooks(Membership session, Runnable hooks) {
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
  synchronized @Nullable Membership letIn(Membership session) {
    remove(session);
    return admitted.put(session.id(), session);
  }

  synchronized void remove(Membership session) {
    admitted.remove(session.id(), session);
    Set<Membership> namesakes = arriving.get(session.id());
    if (namesakes != null && namesakes.remove(session) && namesakes.isEmpty()) {
      arriving.remove(session.id());
    }
  }

  synchronized List<Membership> admitted() {
    return new ArrayList<>(admitted.values());
  }

  synchronized List<Membership> admittedAndArriving() {
    List<Membership> all = admitted();
    arriving.values().forEach(all::addAll);
    return all;
  }

  /**
   * Whom a message to this id is for: the admitted session, or else those that are arriving. A hook
   * that writes to its own id reaches its own session as well.
   */
  synchronized List<Membership> addressees(String id) {
    Membership holder = admitted.get(id);
    Membership own = ownArrival();
    if (own != null && own.id().equals(id)) {
      return holder == null ? List.of(own) : List.of(holder, own);
    }
    return holder == null ? List.copyOf(arriving.getOrDefault(id, Set.of())) : List.of(holder);
  }

  /** The sessions that this thread may see, one for each id. */
  synchronized List<Membership> visible() {
    List<Membership> all = admitted();
    Membership own = ownArrival();
    if (own != null && !admitted.containsKey(own.id())) {
      all.add(own);
    }
    return all;
  }

  /** The one of {@link #visible()} with this id. */
  synchronized @Nullable Membership visible(String id) {
    Membership own = ownArrival();
    return admitted.getOrDefault(id, own != null && own.id().equals(id) ? own : null);
  }

  private @Nullable Membership ownArrival() {
    Membership own = byHookThread.get(Thread.currentThread());
    return own != null && arriving.getOrDefault(own.id(), Set.of()).contains(own) ? own : null;
  }
}
