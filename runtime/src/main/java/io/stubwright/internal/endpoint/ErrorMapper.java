package io.stubwright.internal.endpoint;

import io.stubwright.RpcException;
import io.stubwright.internal.access.Access;
import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.Ids;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.wire.BrokenResult;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.ErrorSpec;
import io.stubwright.spi.MethodSpec;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns what a call threw into an error response. Immutable. */
public final class ErrorMapper {
  /** Turns an exception of a class that cannot be annotated into an error. */
  public record Mapping<E extends Throwable>(
      Class<E> type, Function<? super E, RpcException> toError) {
    RpcException apply(Throwable failure) {
      return toError.apply(type.cast(failure));
    }
  }

  private final List<Mapping<?>> mappings;
  private final Set<Integer> defaultCodes;

  /** With no reflection, an exception's code is known only if something here declares its class. */
  private final Set<ErrorSpec<?>> knownClasses = new LinkedHashSet<>();

  public ErrorMapper(List<Dispatcher> services, EndpointSettings.Errors defaults) {
    mappings = defaults.mappings();
    defaultCodes = defaults.messagesByCode().keySet();
    knownClasses.addAll(defaults.classes());
    for (Dispatcher dispatcher : services) {
      for (MethodSpec<?> method : dispatcher.methods()) {
        knownClasses.addAll(method.errors());
      }
    }
  }

  /** The response for a failure, or null if nothing declares or maps it. Mappings may throw. */
  public byte @Nullable [] expected(
      MessageWriter writer, Id id, @Nullable Route<?> route, Throwable failure) {
    if (failure instanceof BrokenResult) {
      return null;
    }
    ErrorSpec<?> own = route == null ? null : nearestClass(route.spec().errors(), failure);
    ErrorSpec<?> spec = own != null ? own : nearestClass(knownClasses, failure);
    if (spec != null) {
      return writer.error(
          id, spec.code(), messageOf(spec, failure), out -> spec.writeData(out, failure));
    }
    // A gateway's caller made the very request that the other server has refused.
    boolean relays = route != null && route.isForUnknownMethods();
    RpcException error = relays && failure instanceof RpcException any ? any : asError(failure);
    return error == null ? null : writer.error(id, error);
  }

  /** The error for a handshake that the authenticator refused. */
  public RpcException ofHandshake(Throwable refusal) {
    Throwable failure = Failures.unwrap(refusal);
    ErrorSpec<?> spec = nearestClass(knownClasses, failure);
    RpcException error =
        spec == null ? asError(failure) : new RpcException(spec.code(), messageOf(spec, failure));
    if (error != null) {
      return error;
    }
    String requestId = Ids.label();
    Log.error("The authenticator failed, requestId=" + requestId, failure);
    return Refusal.internal(requestId);
  }

  public boolean isDeclared(Throwable failure) {
    return nearestClass(knownClasses, failure) != null;
  }

  public Set<Integer> declaredCodes(@Nullable Route<?> route) {
    Set<Integer> codes = new TreeSet<>(defaultCodes);
    if (route != null) {
      route.spec().errors().forEach(error -> codes.add(error.code()));
    }
    return Collections.unmodifiableSet(codes);
  }

  private @Nullable RpcException asError(Throwable failure) {
    if (failure instanceof RpcException error && !Access.get().isFromPeer(error)) {
      return error;
    }
    Mapping<?> mapping = nearest(mappings, Mapping::type, failure);
    return mapping == null ? null : mapping.apply(failure);
  }

  private static String messageOf(ErrorSpec<?> spec, Throwable failure) {
    String message = failure.getMessage();
    // Throwable(cause) copies the cause's text, which the author never chose to publish.
    boolean copied = failure.getCause() != null && failure.getCause().toString().equals(message);
    return message == null || message.isEmpty() || copied ? spec.message() : message;
  }

  private static @Nullable ErrorSpec<?> nearestClass(
      Collection<ErrorSpec<?>> specs, Throwable failure) {
    return nearest(specs, ErrorSpec::type, failure);
  }

  private static <T> @Nullable T nearest(
      Collection<T> candidates, Function<T, Class<?>> type, Throwable failure) {
    T nearest = null;
    for (T candidate : candidates) {
      if (type.apply(candidate).isInstance(failure)
          && (nearest == null || type.apply(nearest).isAssignableFrom(type.apply(candidate)))) {
        nearest = candidate;
      }
    }
    return nearest;
  }
}
