package io.stubwright.internal.server;

import io.stubwright.internal.wire.Id;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The running calls that a cancel from another exchange can reach. Thread-safe. */
final class CancelTable {
  /** Comparable, so that the table stays fast when callers choose keys with equal hash codes. */
  private record Key(String caller, Id id) implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      int order = caller.compareTo(other.caller);
      return order != 0 ? order : id.compareTo(other.id);
    }
  }

  /** The calls that run under one key. It changes only while the table holds that key's lock. */
  private final class Claim implements CallTracker {
    private final Key key;
    private int calls = 1;

    /** Null once a second call has come, since a cancel could then be meant for either. */
    private volatile @Nullable ServerCall only;

    Claim(Key key, ServerCall call) {
      this.key = key;
      this.only = call;
    }

    Claim contested() {
      calls++;
      only = null;
      return this;
    }

    @Override
    public void onAnswered(ServerCall answered, @Nullable Throwable failure) {
      claims.computeIfPresent(key, (same, first) -> --first.calls == 0 ? null : first);
    }

    @Override
    public void onWorkEnded(ServerCall ended) {}
  }

  private final Map<Key, Claim> claims = new ConcurrentHashMap<>();

  /** Keeps the call until it is answered. */
  void add(String callerKey, ServerCall call) {
    Id id = call.wireId();
    if (id == null) {
      return;
    }
    Claim claim = new Claim(new Key(callerKey, id), call);
    call.trackIn(claim);
    claims.merge(claim.key, claim, (first, second) -> first.contested());
  }

  void cancel(String callerKey, Id id) {
    Claim claim = claims.get(new Key(callerKey, id));
    ServerCall call = claim == null ? null : claim.only;
    if (call != null) {
      call.abort(call.cancelledByCaller());
    }
  }
}
