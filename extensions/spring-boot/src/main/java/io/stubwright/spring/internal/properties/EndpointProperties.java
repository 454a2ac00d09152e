package io.stubwright.spring.internal.properties;

import io.stubwright.RpcEndpoint;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * Options of all endpoints.
 *
 * @param maxConcurrentCalls Most calls and streams that run at once on a path. 10000 by default.
 * @param memoryBudget Heap that the messages of a path may take. By default all paths share three
 *     fifths of the heap.
 * @param parallelBatches How many calls of a batch run at once. 1 by default.
 * @param dialect Conventions of the callers.
 * @param discovery Whether to serve rpc.discover.
 * @param logCalls Whether to log a line for each call, on the logger io.stubwright.calls.
 */
public record EndpointProperties(
    @Nullable Integer maxConcurrentCalls,
    @Nullable DataSize memoryBudget,
    @Nullable Integer parallelBatches,
    @DefaultValue("stubwright") DialectName dialect,
    @DefaultValue("true") boolean discovery,
    boolean logCalls) {

  public void applyTo(RpcEndpoint.Builder endpoint) {
    Optional.ofNullable(maxConcurrentCalls).ifPresent(endpoint::maxConcurrentCalls);
    Optional.ofNullable(memoryBudget).map(DataSize::toBytes).ifPresent(endpoint::memoryBudget);
    Optional.ofNullable(parallelBatches).ifPresent(endpoint::parallelBatches);
    endpoint.dialect(dialect.preset()).discovery(discovery);
    if (logCalls) {
      endpoint.logCalls();
    }
  }
}
