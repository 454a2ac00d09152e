package io.stubwright.internal.server;

import io.stubwright.RpcException;
import io.stubwright.RpcObserver;
import io.stubwright.RpcOutcome;
import io.stubwright.internal.endpoint.ErrorMapper;
import io.stubwright.internal.endpoint.Route;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.wire.ErrorObject;
import io.stubwright.internal.wire.OwnResponses;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells an endpoint's observers of one call. */
final class Observation {
  private static final Set<Integer> PROTOCOL_CODES =
      Set.of(
          RpcException.PARSE_ERROR,
          RpcException.INVALID_REQUEST,
          RpcException.METHOD_NOT_FOUND,
          RpcException.INVALID_PARAMS,
          RpcException.INTERNAL_ERROR,
          RpcException.UNAUTHENTICATED,
          RpcException.FORBIDDEN,
          RpcException.RATE_LIMITED,
          RpcException.OVERLOADED,
          RpcException.DEADLINE_PASSED,
          RpcException.CANCELLED);

  private record Outcome(
      ErrorMapper errors,
      @Nullable Route<?> route,
      Duration duration,
      Optional<RpcException> error,
      Optional<Throwable> unexpected)
      implements RpcOutcome {
    @Override
    public Set<Integer> declaredCodes() {
      return errors.declaredCodes(route);
    }

    @Override
    public boolean isUndeclared() {
      return error
          .map(RpcException::code)
          .filter(code -> !PROTOCOL_CODES.contains(code) && !declaredCodes().contains(code))
          .isPresent();
    }
  }

  private final ErrorMapper errors;
  private final @Nullable Route<?> route;
  private final long start = System.nanoTime();
  private final List<Consumer<RpcOutcome>> listeners = new ArrayList<>();

  Observation(CallContext call, List<RpcObserver> observers, ErrorMapper errors) {
    this.route = call.route;
    this.errors = errors;
    for (RpcObserver observer : observers) {
      Log.guard("An observer", () -> listeners.add(observer.observe(call)));
    }
  }

  /** The error is read back from the response, so that observers see just what the caller does. */
  void end(byte @Nullable [] errorResponse, @Nullable Throwable unexpected) {
    RpcOutcome outcome =
        new Outcome(
            errors,
            route,
            Duration.ofNanos(System.nanoTime() - start),
            Optional.ofNullable(errorResponse).map(Observation::readError),
            Optional.ofNullable(unexpected));
    for (Consumer<RpcOutcome> listener : listeners) {
      Log.guard("An observer", () -> listener.accept(outcome));
    }
  }

  private static RpcException readError(byte[] response) {
    return ErrorObject.read(OwnResponses.errorOf(response)).toException(false);
  }
}
