/** Metrics and traces. Start at {@link io.stubwright.micrometer.RpcMicrometer}. */
@org.jspecify.annotations.NullMarked
package io.stubwright.micrometer;
