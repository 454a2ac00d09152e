package io.stubwright;

import java.util.function.Consumer;

/**
 * Watches every call of an endpoint, also those that are malformed or refused and so reach no
 * interceptor. It runs on many threads at once and should not block. What it throws is logged.
 */
@FunctionalInterface
public interface RpcObserver {
  /** Called as a call starts. What it returns is told the outcome once, before the reply leaves. */
  Consumer<RpcOutcome> observe(RpcContext call);
}
