package io.stubwright.internal.client;

import io.stubwright.RpcHeaders;
import io.stubwright.internal.util.Failures;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The headers that were taken for a call on its caller's thread. If taking them failed, the failure
 * is kept until the call is sent, so that it ends the call as any other failure does.
 */
record CallerHeaders(RpcHeaders headers, @Nullable Throwable failure) {
  private static final CallerHeaders NONE = new CallerHeaders(RpcHeaders.empty(), null);

  static CallerHeaders take(Carrier carrier) {
    try {
      RpcHeaders headers = Objects.requireNonNull(carrier.callerHeaders());
      return headers.isEmpty() ? NONE : new CallerHeaders(headers, null);
    } catch (Throwable failure) {
      return new CallerHeaders(RpcHeaders.empty(), failure);
    }
  }

  RpcHeaders get() {
    if (failure != null) {
      throw Failures.rethrow(failure);
    }
    return headers;
  }
}
