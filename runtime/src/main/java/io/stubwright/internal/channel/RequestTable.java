package io.stubwright.internal.channel;

import io.stubwright.RpcException;
import io.stubwright.internal.server.ServerCall;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The peer's requests that are not answered yet, so that a cancel or credit finds them.
 * Thread-safe.
 */
final class RequestTable {
  /**
   * A request.
   *
   * @param message starts the message that it came in
   */
  record Entry(ServerCall call, Runnable message) {}

  private final int limit;

  /** By id. A call whose id is taken is its own key, so that it still counts and can be ended. */
  private final Map<Object, Entry> entries = new HashMap<>();

  /** Requests whose work has not ended. Cancelled ones leave the table, but hold their threads. */
  private int working;

  RequestTable(int maxCallsInFlight) {
    this.limit = maxCallsInFlight;
  }

  /**
   * Counts the request as working, until {@link #onWorkEnded}.
   *
   * @return why it may not run, or null if it may
   */
  synchronized @Nullable RpcException add(Id id, Entry entry, boolean closing) {
    working++;
    if (closing) {
      return Refusal.overloaded("the connection is closing");
    }
    if (entries.size() >= limit || working > 2L * limit) {
      return Refusal.overloaded(limit + " calls are already in flight on this connection");
    }
    if (entries.putIfAbsent(id, entry) != null) {
      if (entry.call().isStream()) {
        return Refusal.malformed(RpcException.INVALID_REQUEST, "a call in flight has this id");
      }
      entries.put(entry.call(), entry);
    }
    return null;
  }

  synchronized void remove(ServerCall call) {
    Entry entry = entries.get(call.wireId());
    entries.remove(entry != null && entry.call().equals(call) ? call.wireId() : call);
  }

  synchronized void onWorkEnded() {
    working--;
  }

  synchronized @Nullable Entry find(Id id) {
    return entries.get(id);
  }

  synchronized List<ServerCall> calls() {
    return entries.values().stream().map(Entry::call).toList();
  }
}
