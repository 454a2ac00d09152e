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

  private final Map<Key, ServerCall> calls = new ConcurrentHashMap<>();

  /** Keeps the call until it is answered. */
  void add(String callerKey, ServerCall call) {
    Id id = call.wireId();
    if (id == null) {
      return;
    }
    Key key = new Key(callerKey, id);
    call.trackIn(
        new CallTracker() {
          @Override
          public void onAnswered(ServerCall answered, @Nullable Throwable failure) {
            calls.remove(key, answered);
          }

          @Override
          public void onWorkEnded(ServerCall ended) {}
        });
    calls.putIfAbsent(key, call);
  }

  void cancel(String callerKey, Id id) {
    ServerCall call = calls.get(new Key(callerKey, id));
    if (call != null) {
      call.abort(call.cancelledByCaller());
    }
  }
}
