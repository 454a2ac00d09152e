package io.stubwright.micrometer;

import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.stubwright.RpcContext;
import io.stubwright.RpcObserver;
import io.stubwright.RpcOutcome;
import java.util.function.Consumer;

/**
 * Counts what an endpoint serves. It is an observer, because refused calls reach no interceptor.
 */
final class ServerMeters implements RpcObserver {
  private final CallMeters calls;
  private final DistributionSummary batches;

  ServerMeters(MeterRegistry registry, Tags tags) {
    calls = new CallMeters(registry, "jsonrpc.server", tags);
    batches =
        DistributionSummary.builder("jsonrpc.server.batch.size")
            .description("Calls in a batch")
            .tags(tags)
            .register(registry);
  }

  @Override
  public Consumer<RpcOutcome> observe(RpcContext call) {
    if (call.batchSize() > 0 && call.batchIndex() == 0) {
      batches.record(call.batchSize());
    }
    return outcome ->
        calls.record(
            CallTags.method(call),
            outcome.duration(),
            outcome.error().map(error -> CallTags.code(outcome, error)).orElse(null));
  }
}
