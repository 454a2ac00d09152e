package io.stubwright.micrometer;

import io.micrometer.core.instrument.Tags;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.transport.Kind;
import io.micrometer.observation.transport.ReceiverContext;
import io.stubwright.Dependency;
import io.stubwright.RpcContext;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcInterceptor;
import io.stubwright.RpcObserver;
import io.stubwright.RpcOutcome;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The spans of incoming calls. The observer starts and stops a span for each call, and the
 * interceptor makes it the current span while the method runs.
 */
final class ServerSpans implements RpcObserver, RpcInterceptor {
  private final Dependency<Observation> current =
      Dependency.perCall("observation", call -> Observation.NOOP);
  private final ObservationRegistry registry;
  private final Tags tags;

  ServerSpans(ObservationRegistry registry, Tags tags) {
    this.registry = registry;
    this.tags = tags;
  }

  @Override
  public Consumer<RpcOutcome> observe(RpcContext call) {
    Observation span =
        Observation.createNotStarted("jsonrpc.server", () -> context(call), registry);
    // The request id is also in the log and in an internal error's data, which links them to the
    // span.
    CallTags.describe(span, CallTags.method(call), tags)
        .highCardinalityKeyValue("stubwright.request_id", call.requestId())
        .start();
    call.set(current, span);
    return outcome -> {
      RpcException error = outcome.error().orElse(null);
      if (error != null) {
        CallTags.describeError(span, error);
        span.error(outcome.unexpected().orElse(error));
      }
      span.stop();
    };
  }

  @Override
  public CompletionStage<@Nullable Object> intercept(RpcContext call, Chain next) {
    Observation.Scope scope = call.get(current).openScope();
    try (scope) {
      return next.proceed();
    }
  }

  private static ReceiverContext<RpcHeaders> context(RpcContext call) {
    ReceiverContext<RpcHeaders> context =
        new ReceiverContext<>((headers, name) -> headers.first(name).orElse(null), Kind.SERVER);
    context.setCarrier(call.headers());
    return context;
  }
}
