package io.stubwright.micrometer;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.transport.Kind;
import io.micrometer.observation.transport.SenderContext;
import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcException;
import io.stubwright.RpcInterceptor;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The meters and spans of outgoing calls. */
final class ClientMetersAndSpans implements RpcClientInterceptor {
  private static final String OTHER = "other";

  /** Tags need a bound: a gateway passes on any method name, and a server may send any code. */
  private static final int MOST_METHODS = 1000;

  private static final int MOST_CODES = 50;

  private final CallMeters calls;
  private final ObservationRegistry observations;
  private final Tags tags;
  private final Set<String> methods = ConcurrentHashMap.newKeySet();
  private final Set<String> codes = ConcurrentHashMap.newKeySet();

  ClientMetersAndSpans(MeterRegistry meters, ObservationRegistry observations, Tags tags) {
    this.calls = new CallMeters(meters, "jsonrpc.client", tags);
    this.observations = observations;
    this.tags = tags;
  }

  @Override
  public CompletionStage<@Nullable Object> intercept(Call call, RpcInterceptor.Chain next) {
    long start = System.nanoTime();
    Observation span =
        Observation.createNotStarted("jsonrpc.client", () -> context(call), observations);
    // A new method name becomes a tag only when the reply shows that the server knows it.
    String knownName = methods.contains(call.method()) ? call.method() : CallTags.UNKNOWN_METHOD;
    CallTags.describe(span, knownName, tags).start();
    CompletionStage<@Nullable Object> reply;
    Observation.Scope scope = span.openScope();
    try (scope) {
      reply = next.proceed();
    }
    return reply.whenComplete(
        (result, thrown) ->
            end(
                call,
                span,
                Duration.ofNanos(System.nanoTime() - start),
                thrown instanceof CompletionException ? thrown.getCause() : thrown));
  }

  private void end(Call call, Observation span, Duration duration, @Nullable Throwable failure) {
    boolean unknown =
        failure instanceof RpcException error && error.code() == RpcException.METHOD_NOT_FOUND;
    String method =
        unknown ? CallTags.UNKNOWN_METHOD : bounded(methods, MOST_METHODS, call.method());
    calls.record(method, duration, failure == null ? null : code(failure));
    if (failure instanceof RpcException error) {
      CallTags.describeError(span, error);
    }
    if (failure != null) {
      span.error(failure);
    }
    CallTags.describe(span, method, tags).stop();
  }

  /** A declared error arrives as its class, and a time-out or a lost connection has no code. */
  private String code(Throwable failure) {
    return failure instanceof RpcException error
        ? bounded(codes, MOST_CODES, Integer.toString(error.code()))
        : failure.getClass().getSimpleName();
  }

  private static String bounded(Set<String> seen, int most, String value) {
    if (seen.size() < most) {
      seen.add(value);
    }
    return seen.contains(value) ? value : OTHER;
  }

  private static SenderContext<Call> context(Call call) {
    SenderContext<Call> context =
        new SenderContext<>((carrier, name, value) -> call.setHeader(name, value), Kind.CLIENT);
    context.setCarrier(call);
    return context;
  }
}
