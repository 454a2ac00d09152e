package io.stubwright;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/** How a call ended. Immutable. */
public interface RpcOutcome {
  /** How long it took. */
  Duration duration();

  /** The error as the caller sees it, or would if this were no notification; empty on success. */
  Optional<RpcException> error();

  /** The exception that nothing declares or maps, if that is why the error is internal. */
  Optional<Throwable> unexpected();

  /** The codes that the method and its endpoint declare, in order. */
  Set<Integer> declaredCodes();

  /**
   * Whether the application answered with a code that is neither declared nor one of the constants
   * of {@link RpcException}.
   */
  boolean isUndeclared();
}
