package io.stubwright.internal.hub;

import io.stubwright.RpcDialect;
import io.stubwright.RpcLimits;
import io.stubwright.Rule;
import io.stubwright.internal.client.Attempt;
import io.stubwright.internal.client.Carrier;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.wire.MessageWriter;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Publishes the notifications of a generated client to one audience. */
public final class HubCarrier implements Carrier {
  private static final MessageWriter WRITER = new MessageWriter(RpcLimits.defaults().maxNesting());

  /** Sends a publication to the other nodes. */
  @FunctionalInterface
  public interface Relay {
    /** Returns a stage that completes when the publisher may go on. */
    CompletionStage<@Nullable Void> send(byte[] publication);
  }

  private final Hub hub;
  private final Audience audience;
  private final @Nullable Relay relay;

  /**
   * Throws {@link IllegalArgumentException} if the audience cannot be told to other nodes.
   *
   * @param relay null for a hub in one JVM
   */
  public HubCarrier(Hub hub, Audience audience, @Nullable Relay relay) {
    this.hub = hub;
    this.audience = audience;
    this.relay = relay;
    Rule rule = audience.rule();
    if (relay != null && rule != null) {
      WRITER.value(out -> RuleCodec.write(out, rule));
    }
  }

  @Override
  public RpcDialect dialectOr(RpcDialect clients) {
    return hub.dialect();
  }

  @Override
  public void send(List<Attempt> attempts, boolean asBatch) {
    attempts.forEach(this::publish);
  }

  private void publish(Attempt attempt) {
    if (!attempt.isNotification() || attempt.hasHeaders()) {
      attempt.fail(
          new IllegalArgumentException(
              attempt.method()
                  + " cannot be published: a hub carries only @RpcNotification methods, with no"
                  + " header or cookie arguments"));
      return;
    }
    Broadcast broadcast = new Broadcast(audience, attempt::writeNotification);
    // Written first, so that nobody gets what cannot be written for all.
    byte[] relayed = relay == null ? null : broadcast.write(hub.dialect(), hub.otherDialects());
    hub.deliver(broadcast);
    if (relay == null || relayed == null) {
      hub.warnOnceIfUnused();
      attempt.succeed(null);
      return;
    }
    Futures.whenDone(
        relay.send(relayed),
        (unused, failure) -> {
          if (failure == null) {
            attempt.succeed(null);
          } else {
            attempt.fail(failure);
          }
        });
  }
}
