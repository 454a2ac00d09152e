package io.stubwright;

import io.stubwright.internal.wire.Id;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The running calls that a cancel from another exchange can reach. Thread-safe. */
final class CancelTable {
  private record Key(String caller, Id id) {}

  private final Map<Key, ServerCall> calls = new ConcurrentHashMap<>();

  void add(String callerKey, ServerCall call) {
    if (call.request.id != null) {
      calls.putIfAbsent(new Key(callerKey, call.request.id), call);
    }
  }

  void remove(String callerKey, ServerCall call) {
    if (call.request.id != null) {
      calls.remove(new Key(callerKey, call.request.id), call);
    }
  }

  void cancel(String callerKey, Id id) {
    ServerCall call = calls.get(new Key(callerKey, id));
    if (call != null) {
      call.abort(Refusal.cancelled());
    }
  }
}
