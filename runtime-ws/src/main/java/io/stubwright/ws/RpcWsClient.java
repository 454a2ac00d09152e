package io.stubwright.ws;

import io.stubwright.RpcBatch;
import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcMessageFormat;
import io.stubwright.RpcSubscription;
import io.stubwright.RpcTransport;
import io.stubwright.RpcTransportException;
import io.stubwright.RpcTransports;
import io.stubwright.internal.net.EnvironmentProxy;
import io.stubwright.internal.options.ClientOptions;
import io.stubwright.internal.options.TransportSettings;
import io.stubwright.internal.util.IoThread;
import io.stubwright.spi.Caller;
import io.stubwright.ws.internal.client.Backoff;
import io.stubwright.ws.internal.client.ClientSettings;
import io.stubwright.ws.internal.client.Reconnector;
import io.stubwright.ws.internal.protocol.CborFormat;
import io.stubwright.ws.internal.protocol.Liveness;
import java.net.ProxySelector;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A WebSocket connection to a server, which comes back by itself when it is lost. It is the
 * transport of generated clients, and serves an endpoint of its own to the server.
 *
 * <pre>{@code RpcWsClient.builder(uri).endpoint(callbacks).connect()}</pre>
 *
 * <p>No call is sent twice, but for subscriptions that it is asked to renew. Those in flight when
 * the connection is lost, and those made before it is back, fail with {@link RpcClosedException}.
 * Only while it replaces a connection that the server closes for its age do calls wait for the next
 * one.
 *
 * <p>Thread-safe. All clients share a few daemon threads, which do not keep the JVM alive.
 */
public final class RpcWsClient implements RpcTransport, AutoCloseable {
  /** Whether calls can be made. */
  public enum State {
    /** They can. */
    CONNECTED,
    /** The connection is lost, and the client is trying for another. */
    RECONNECTING,
    /** It was closed, was turned away or replaced, or ran out of tries. This is final. */
    CLOSED
  }

  /**
   * Says that publications may have been missed, because the client was away or because the server
   * has lost some between its nodes.
   *
   * @param restored the client's own patterns, which are delivered again
   * @param refused those that the server no longer allows, which the client has dropped
   */
  public record TopicGap(Set<String> restored, Set<String> refused) {
    /** Copies the sets. */
    public TopicGap {
      restored = Set.copyOf(restored);
      refused = Set.copyOf(refused);
    }
  }

  /**
   * Says that an {@link RpcSubscription} was renewed on a new connection, and so may have missed
   * items.
   *
   * @param method the wire name of the call that subscribes
   * @param params its parameters as they were sent, with the kind first if it has one
   */
  public record SubscriptionGap(String method, JsonNode params) {}

  private final Reconnector reconnector;
  private final RpcTransport transport;

  private RpcWsClient(Reconnector reconnector, ClientSettings settings) {
    this.reconnector = reconnector;
    transport =
        RpcTransports.over(
            reconnector, settings.limits(), settings.dialect(), settings.interceptors());
  }

  /** Starts describing a client of a {@code ws} or {@code wss} address. */
  public static Builder builder(URI uri) {
    return new Builder(uri);
  }

  /** Its state at this moment. */
  public State state() {
    return stateOf(reconnector.status());
  }

  private static State stateOf(Reconnector.Status status) {
    return switch (status) {
      case CONNECTED -> State.CONNECTED;
      case RECONNECTING -> State.RECONNECTING;
      case CLOSED -> State.CLOSED;
    };
  }

  /** Completes, with the reason in words, when it is {@link State#CLOSED}. */
  public CompletableFuture<String> whenClosed() {
    return reconnector.whenClosed();
  }

  /**
   * Has the topics that match a pattern delivered to this client's endpoint, now and after every
   * reconnect. It blocks until the server has agreed.
   *
   * @throws RpcException if the server refuses, or its endpoint has no authoriser for subscriptions
   * @throws RpcTransportException if there is no connection or no answer
   */
  public void subscribe(String pattern) {
    reconnector.subscribe(pattern);
  }

  /** Ends the subscription with exactly this pattern. If connected, it blocks for the answer. */
  public void unsubscribe(String pattern) {
    reconnector.unsubscribe(pattern);
  }

  /** The patterns that it has subscribed to. */
  public Set<String> subscriptions() {
    return reconnector.subscriptions();
  }

  @Override
  public RpcBatch batch() {
    return transport.batch();
  }

  @Override
  public RpcTransport withTimeout(Duration timeout) {
    return transport.withTimeout(timeout);
  }

  @Override
  public Caller caller() {
    return transport.caller();
  }

  /**
   * Stops for good. It blocks for up to five seconds while calls in flight, received notifications,
   * after-reply work, disconnect hooks and session closers end, and for up to five more while what
   * is queued is written. What it gives up on is logged.
   */
  @Override
  public void close() {
    reconnector.close();
  }

  /** Collects the options of a client, which {@link #connect} checks. For one thread. */
  public static final class Builder {
    private final URI uri;
    private final ClientOptions<Builder> options = new ClientOptions<>(this);
    private final List<Consumer<RpcTransport>> connectHooks = new ArrayList<>();
    private final List<Consumer<Reconnector.Status>> stateListeners = new ArrayList<>();
    private final List<BiConsumer<Set<String>, Set<String>>> gapListeners = new ArrayList<>();
    private RpcMessageFormat format = RpcMessageFormat.JSON;
    private Duration pingInterval = Liveness.Settings.PING_INTERVAL;
    private int pingMisses = Liveness.Settings.PING_MISSES;
    private Duration messageTimeout = Liveness.Settings.MESSAGE_TIMEOUT;
    private @Nullable RpcEndpoint endpoint;
    private @Nullable Duration longestDelay;
    private @Nullable BiConsumer<String, JsonNode> subscriptionGapListener;

    private Builder(URI uri) {
      this.uri = uri;
      options.retry(10, Duration.ofMillis(500));
    }

    /** Sets what serves the server's calls and topic deliveries; by default nothing does. */
    public Builder endpoint(RpcEndpoint callbacks) {
      endpoint = callbacks;
      return this;
    }

    /** Sends a header with every handshake. */
    public Builder header(String name, String value) {
      return options.addHeader(name, value);
    }

    /**
     * Asks for headers before each handshake, so that a token can be fresh. It may block, and its
     * headers replace fixed ones of the same name. They hold for every call on the connection,
     * whoever makes it. It runs on the thread that calls {@link #connect}, and for each reconnect
     * on one of the library's, never on that of a call.
     */
    public Builder headers(Supplier<RpcHeaders> headers) {
      return options.setHeaderSupplier(headers);
    }

    /** Sets the bounds of the protocol; by default those of the {@link #endpoint}. */
    public Builder limits(RpcLimits limits) {
      return options.limits(limits);
    }

    /**
     * Sets the conventions on the wire, which the {@link #endpoint} then follows too. By default
     * they are that endpoint's.
     */
    public Builder dialect(RpcDialect dialect) {
      return options.dialect(dialect);
    }

    /** Sets how long a call may take; by default as the limits say, which is 60 seconds. */
    public Builder timeout(Duration timeout) {
      return options.timeout(timeout);
    }

    /** Sets the time for each try to connect, with its handshake; 10 seconds by default. */
    public Builder connectTimeout(Duration timeout) {
      return options.connectTimeout(timeout);
    }

    /** Adds an interceptor; the first that is added is the outermost. */
    public Builder interceptor(RpcClientInterceptor interceptor) {
      return options.interceptor(interceptor);
    }

    /**
     * Sets whom to trust, and any client certificate; the JVM's context by default. The server's
     * name is always checked.
     */
    public Builder tls(SSLContext context) {
      return options.tls(context);
    }

    /**
     * Chooses an HTTP proxy to tunnel through. By default {@code https_proxy}, {@code http_proxy}
     * and {@code no_proxy} do, and where they are not set, the JVM's selector.
     */
    public Builder proxy(ProxySelector selector) {
      return options.proxy(selector);
    }

    /** Sets how messages look on the wire, such as {@link RpcCbor#format}; JSON by default. */
    public Builder format(RpcMessageFormat format) {
      this.format = format;
      return this;
    }

    /** Sets the time from a received message's first part to its last; 60 seconds by default. */
    public Builder messageTimeout(Duration timeout) {
      messageTimeout = timeout;
      return this;
    }

    /** Sets how often the server is pinged; every 30 seconds by default. */
    public Builder pingInterval(Duration interval) {
      pingInterval = interval;
      return this;
    }

    /** Sets after how many pings with no sign of life the connection is lost; 3 by default. */
    public Builder pingMisses(int pings) {
      pingMisses = pings;
      return this;
    }

    /**
     * Sets how it reconnects; by default with 10 tries, the first after half a second. It never
     * sends a call again.
     *
     * @param retries how many tries in a row may fail before it gives up; 0 for no try
     * @param firstBackOff the wait before the first try, which doubles up to a minute or to the
     *     longest {@link #reconnectDelay}
     */
    public Builder retry(int retries, Duration firstBackOff) {
      return options.retry(retries, firstBackOff);
    }

    /**
     * Sets how many tries in a row may fail before it gives up.
     *
     * @deprecated {@link #retry} does this, as it does on the HTTP client
     */
    @Deprecated
    public Builder reconnectTries(int tries) {
      return options.retries(tries);
    }

    /**
     * Sets the wait before a try, which doubles from the first to the longest, less up to 25 % at
     * random. By default it goes from half a second to 60 seconds.
     */
    public Builder reconnectDelay(Duration first, Duration longest) {
      longestDelay = longest;
      return options.firstBackOff(first);
    }

    /**
     * Adds a hook, such as a login, that runs on every connection before subscriptions are restored
     * and other calls are let through. It may block, and must make its calls through the transport
     * that it is given. If it throws, that try has failed.
     */
    public Builder onConnect(Consumer<RpcTransport> hook) {
      connectHooks.add(hook);
      return this;
    }

    /** Adds a listener that is told each state, in order, on a shared thread where it may block. */
    public Builder onStateChange(Consumer<State> listener) {
      stateListeners.add(status -> listener.accept(stateOf(status)));
      return this;
    }

    /**
     * Adds a listener that is told when a client with subscriptions has reconnected, and when the
     * server says that it has lost publications. It runs after the subscriptions are restored, and
     * may block and make calls.
     */
    public Builder onTopicGap(Consumer<TopicGap> listener) {
      gapListeners.add((restored, refused) -> listener.accept(new TopicGap(restored, refused)));
      return this;
    }

    /**
     * Makes each {@link RpcSubscription} again after a reconnect. By default it ends with its
     * connection, with {@link RpcClosedException}.
     *
     * @param onGap is told of each renewal once its new id has come. It may block and make calls,
     *     and the new connection's items wait until it has returned.
     */
    public Builder renewSubscriptions(Consumer<SubscriptionGap> onGap) {
      Objects.requireNonNull(onGap, "onGap");
      subscriptionGapListener =
          (method, params) -> onGap.accept(new SubscriptionGap(method, params));
      return this;
    }

    /**
     * Connects, and blocks until the connect hooks have run. This first try is not repeated.
     *
     * @throws RpcWsHandshakeException if the server refuses the handshake
     * @throws RpcTransportException if it cannot be reached
     * @throws IllegalArgumentException if the address or an option is not valid
     */
    public RpcWsClient connect() {
      IoThread.refuseToWaitFor("connect()");
      RpcEndpoint served = endpoint != null ? endpoint : RpcEndpoint.builder().build();
      TransportSettings common = options.settings(served);
      ClientSettings settings = settings(served, common);
      Reconnector reconnector =
          new Reconnector(
              settings,
              Backoff.of(common.retries(), common.firstBackOff(), longestDelay),
              new Reconnector.Hooks(
                  List.copyOf(connectHooks),
                  List.copyOf(stateListeners),
                  List.copyOf(gapListeners),
                  subscriptionGapListener));
      reconnector.connect();
      return new RpcWsClient(reconnector, settings);
    }

    private ClientSettings settings(RpcEndpoint served, TransportSettings common) {
      if (!String.valueOf(uri.getScheme()).matches("(?i)wss?") || uri.getHost() == null) {
        throw new IllegalArgumentException(
            "A WebSocket address is ws://host/path or wss://host/path");
      }
      ProxySelector proxy = common.proxy();
      return new ClientSettings(
          uri,
          () -> common.fixedHeaders().with(common.suppliedHeaders()),
          common.connectTimeout(),
          common.tls(),
          proxy != null ? proxy : EnvironmentProxy.forWebSocket(System.getenv()),
          served,
          common.limits(),
          common.dialect(),
          common.interceptors(),
          CborFormat.bounded(format, common.limits()),
          new Liveness.Settings(pingInterval, pingMisses, messageTimeout));
    }
  }
}
