package io.stubwright.internal.client;

import io.stubwright.RpcException;
import io.stubwright.RpcTransportException;
import io.stubwright.internal.access.Access;
import io.stubwright.internal.util.Failures;
import io.stubwright.internal.wire.ErrorObject;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.internal.wire.Slice;
import io.stubwright.spi.ErrorSpec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.MethodSpec;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the parts of a response into what a client's method returns or throws. */
final class Replies {
  private Replies() {}

  /** A result, or one item of a stream. */
  static <R extends @Nullable Object> R value(MethodSpec<R> spec, @Nullable Slice json) {
    return value(spec, Objects.requireNonNullElse(json, Slice.NULL).open());
  }

  @SuppressWarnings("NullAway") // With no faults, null means that R is nullable.
  static <R extends @Nullable Object> R value(MethodSpec<R> spec, JsonReader in) {
    R value = spec.result().read(in);
    if (in.faultCount() > 0) {
      throw new RpcTransportException(
          "The reply to "
              + spec.name()
              + " does not fit its type: "
              + Refusal.summary(in.faults(), "the result"));
    }
    return value;
  }

  /**
   * The declared class if there is one and the data fits it; else an {@link RpcException}.
   *
   * @param itemsCame whether the call is a stream that has delivered items
   */
  static Throwable error(MethodSpec<?> spec, Slice json, boolean itemsCame) {
    ErrorObject error = ErrorObject.read(json);
    // A code that the method declares proves no refusal, even if it is one of the protocol's.
    boolean isDeclared = false;
    for (ErrorSpec<?> declared : spec.errors()) {
      if (declared.code() == error.code()) {
        isDeclared = true;
        JsonReader data = Objects.requireNonNullElse(error.data(), Slice.NULL).open();
        String message = Objects.requireNonNullElse(error.message(), declared.message());
        Throwable typed = declared.read(message, data);
        if (typed != null) {
          if (!error.offSpec().isEmpty()) {
            // The declared class has no place for them.
            typed.addSuppressed(error.toException(true));
          }
          if (typed instanceof RpcException coded) {
            Access.get().markAsMayHaveRun(coded);
          }
          return typed;
        }
      }
    }
    // Our server also gives this code to a stream whose items, as one array, pass the size limit.
    boolean overflowed =
        spec.isStream()
            && spec.subscription() == null
            && error.code() == RpcException.INVALID_REQUEST;
    return error.toException(itemsCame || overflowed || isDeclared);
  }

  /** Throws the failure itself, unless it is checked and the Java method cannot throw it. */
  static RuntimeException throwToBlockedCaller(MethodSpec<?> spec, Throwable failure) {
    if (failure instanceof RuntimeException
        || failure instanceof Error
        || spec.thrown().stream().anyMatch(error -> error.type().isInstance(failure))) {
      throw Failures.rethrow(failure);
    }
    for (ErrorSpec<?> error : spec.errors()) {
      if (error.type().isInstance(failure)) {
        RpcException wrapper =
            new ErrorObject(error.code(), true, failure.getMessage(), null, Map.of())
                .toException(true);
        wrapper.initCause(failure);
        throw wrapper;
      }
    }
    throw new RpcTransportException("The call to " + spec.name() + " failed: " + failure, failure);
  }
}
