package io.stubwright.http.internal.rules;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * What {@link HttpOptions} come to, once they are checked. Immutable.
 *
 * @param healthPath null if there is no health report
 * @param explorerPath null if there is no explorer
 */
public record HttpSettings(
    boolean gzipReplies,
    boolean corsLeftToHost,
    Duration heartbeat,
    @Nullable String healthPath,
    Map<String, Callable<Boolean>> healthChecks,
    @Nullable String explorerPath,
    WebSocketAddresses webSockets) {}
