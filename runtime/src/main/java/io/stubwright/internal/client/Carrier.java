package io.stubwright.internal.client;

import io.stubwright.RpcDialect;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcSender;
import io.stubwright.internal.host.Renewals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a client's calls on a wire, and sees that each gets its reply or a failure. Thread-safe. */
public interface Carrier {
  /** Does not block, and may throw what concerns all the attempts. */
  void send(List<Attempt> attempts, boolean asBatch);

  /** See {@link RpcSender#callerHeaders}. */
  default RpcHeaders callerHeaders() {
    return RpcHeaders.empty();
  }

  /** See {@link RpcSender#retryHeaders}. */
  default RpcHeaders retryHeaders(RpcHeaders headers) {
    return headers;
  }

  /** The dialect of the next call, for a carrier that learns it after its client was made. */
  default RpcDialect dialectOr(RpcDialect clients) {
    return clients;
  }

  /** Null unless subscriptions go on after a reconnect. */
  default @Nullable Renewals renewals() {
    return null;
  }

  default void sendOrFail(List<Attempt> attempts, boolean asBatch) {
    try {
      send(attempts, asBatch);
    } catch (RuntimeException failure) {
      attempts.forEach(attempt -> attempt.fail(failure));
    }
  }
}
