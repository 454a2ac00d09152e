package io.stubwright;

import io.stubwright.internal.client.Carrier;
import io.stubwright.internal.client.Client;
import io.stubwright.internal.hub.Audience;
import io.stubwright.internal.hub.Hub;
import io.stubwright.internal.hub.HubCarrier;
import io.stubwright.internal.topic.Glob;
import io.stubwright.internal.util.Futures;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * Delivers notifications to the connections of the endpoints that share it. To publish, make a
 * generated client on one of its transports and call an {@link RpcNotification} method.
 *
 * <p>A message reaches a session at most once, and one thread's messages arrive in order.
 * Publishing never waits for a subscriber. What is for a session whose connect hooks still run is
 * held back until they have let it in. Thread-safe.
 */
public class RpcHub {
  final Hub local = new Hub();
  private final boolean spansNodes;

  /** For a hub across nodes, which overrides {@link #relay} and calls {@link #accept}. */
  protected RpcHub() {
    this(true);
  }

  private RpcHub(boolean spansNodes) {
    this.spansNodes = spansNodes;
  }

  /** A hub for this JVM. */
  public static RpcHub inMemory() {
    return new RpcHub(false);
  }

  /** Reaches the sessions with a pattern that matches this name, of 1 to 256 characters. */
  public final RpcTransport topic(String name) {
    return transport(new Audience(checked(name), null, null));
  }

  /**
   * Reaches the subscribers that also pass the rule.
   *
   * @throws IllegalArgumentException if the hub spans nodes and the rule is not a built-in one
   */
  public final RpcTransport topic(String name, Rule rule) {
    return transport(new Audience(checked(name), null, rule));
  }

  /** Reaches every session, whatever it subscribes to. */
  public final RpcTransport everyone() {
    return transport(new Audience(null, null, null));
  }

  /** Reaches every session that passes the rule, as {@link #topic(String, Rule)} filters. */
  public final RpcTransport everyone(Rule rule) {
    return transport(new Audience(null, null, rule));
  }

  /** Reaches the session with this id, on whichever node it is, or nobody. */
  public final RpcTransport session(String id) {
    return transport(new Audience(null, id, null));
  }

  /**
   * How many deliveries {@link RpcEndpoint.SlowSubscriber#DROP_OLDEST} has dropped on this node.
   */
  public final long droppedMessages() {
    return local.droppedMessages();
  }

  /** Whether messages reach the other nodes now. A hub for one JVM always is. */
  public boolean isHealthy() {
    return true;
  }

  /**
   * Sends a publication, which is already delivered on this node, to {@link #accept} on every other
   * one. It must keep the order, and neither block nor throw.
   */
  protected void relay(byte[] publication) {}

  /**
   * As {@link #relay}, which it calls by default, for a hub that can hold a publisher back. It must
   * keep the order, and not block.
   *
   * @return completes, within a bounded time, when the publisher may go on. The publisher is given
   *     its failure, such as an {@link RpcBackPressureException}.
   */
  protected CompletionStage<@Nullable Void> relayWithBackPressure(byte[] publication) {
    relay(publication);
    return Futures.done();
  }

  /** Delivers what another node relayed. It does not block, and logs what it cannot read. */
  protected final void accept(byte[] publication) {
    local.accept(publication);
  }

  /**
   * Tells this node's sessions, with {@code $/topicGap}, that messages from other nodes may have
   * been lost. Call it before you {@link #accept} those that follow. Of many reports in a row the
   * first three are sent at once, and then one a second stands for the rest. It does not block.
   */
  protected final void reportTopicGap() {
    local.reportGap();
  }

  private RpcTransport transport(Audience audience) {
    Carrier carrier =
        new HubCarrier(local, audience, spansNodes ? this::relayWithBackPressure : null);
    return new Client(carrier, RpcLimits.defaults(), RpcDialect.STUBWRIGHT, List.of());
  }

  private static String checked(String topic) {
    if (topic.isEmpty() || topic.length() > Glob.LONGEST) {
      throw new IllegalArgumentException("A topic must have 1 to " + Glob.LONGEST + " characters");
    }
    return topic;
  }
}
