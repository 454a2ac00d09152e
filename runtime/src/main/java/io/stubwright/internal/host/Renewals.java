package io.stubwright.internal.host;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A supplier of channels that implements this can carry subscriptions on to its next channel. */
public interface Renewals {
  /** Whether the application has asked for that. */
  boolean renewsSubscriptions();

  /** Completes when calls can be made, and fails if they never can again. */
  CompletableFuture<@Nullable Void> whenConnected();

  /** Tells the application that a renewed subscription may have missed items. It may block. */
  void onSubscriptionGap(String method, JsonNode params);
}
