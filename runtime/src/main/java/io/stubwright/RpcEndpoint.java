package io.stubwright;

import io.stubwright.internal.channel.SessionSettings;
import io.stubwright.internal.endpoint.CallLog;
import io.stubwright.internal.endpoint.EndpointSettings;
import io.stubwright.internal.endpoint.ErrorMapper;
import io.stubwright.internal.endpoint.UnknownMethods;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.host.MemoryBudget;
import io.stubwright.internal.json.JacksonVersion;
import io.stubwright.internal.openrpc.SentService;
import io.stubwright.internal.overlay.Overlay;
import io.stubwright.internal.overlay.Underlay;
import io.stubwright.internal.server.Engine;
import io.stubwright.internal.util.Options;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.ErrorSpec;
import io.stubwright.spi.MethodSpec;
import io.stubwright.spi.ServiceDocument;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Services, and all that stands before them, apart from any transport. One endpoint can be mounted
 * on several servers at once. It is thread-safe, owns no threads and needs no closing.
 */
public final class RpcEndpoint {
  /** What happens to a subscriber whose queue passes {@link RpcLimits#maxQueuedBytes}. */
  public enum SlowSubscriber {
    /** Its connection is dropped, so it knows that it has missed messages. */
    DISCONNECT,
    /** Its oldest messages are dropped, and counted in {@link RpcHub#droppedMessages}. */
    DROP_OLDEST
  }

  static {
    Hosts.openEndpointsWith(endpoint -> endpoint.engine, RpcEndpoint::withOverlay);
  }

  final Engine engine;
  final SessionSettings sessionSettings;

  /** A private copy of the builder, for {@link #toBuilder}. */
  private final Builder options;

  private final RpcHub hub;

  private RpcEndpoint(Builder options, @Nullable Engine base) {
    JacksonVersion.warnIfOld();
    this.options = options;
    engine = new Engine(options.endpointSettings(base), base);
    if (options.hasOwnDialect) {
      engine.check(options.dialect);
    }
    sessionSettings = options.sessionSettings();
    hub = options.hub != null ? options.hub : RpcHub.inMemory();
    hub.local.noteEndpoint(options.dialect);
  }

  private RpcEndpoint withOverlay(RpcDialect dialect, Function<Underlay, Overlay> overlay) {
    Builder overlaid = new Builder(options).dialect(dialect);
    overlaid.overlay = overlay;
    // Its peers speak another protocol, and must get none of this hub's publications.
    overlaid.hub = null;
    // Which method a request stands for is not known until it has left the I/O thread.
    overlaid.nonBlocking.clear();
    return new RpcEndpoint(overlaid, engine);
  }

  /** Starts an endpoint. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts another endpoint with the same services, options and hub. */
  public Builder toBuilder() {
    return new Builder(options).hub(hub);
  }

  /**
   * Serves one message, with no transport and no headers. Unless there is an {@link
   * Builder#executor}, methods run on this thread, so it blocks while they do; the future is still
   * open only if one of them went on asynchronously.
   *
   * @return the reply, or an empty array when none is due; it never fails
   */
  public CompletableFuture<byte[]> handle(byte[] message) {
    return engine.handle(message);
  }

  /** The OpenRPC document of all its services, as {@code rpc.discover} returns it. */
  public JsonNode openRpc() {
    return engine.document().deepCopy();
  }

  /** The hub on which its sessions subscribe. */
  public RpcHub hub() {
    return hub;
  }

  /** The limits that hold for it. */
  public RpcLimits limits() {
    return engine.limits();
  }

  /** The conventions that it follows, unless it serves for a client that was given others. */
  public RpcDialect dialect() {
    return engine.dialect();
  }

  /** Its open connections that the connect hooks have let in. A hook also finds its own. */
  public List<RpcSession> sessions() {
    return hub.local.sessionsOf(engine);
  }

  /** The one of its {@link #sessions} with this id. */
  public Optional<RpcSession> session(String id) {
    return hub.local.sessionOf(engine, id);
  }

  /** For transports: what it serves under this wire name. */
  public Optional<MethodSpec<?>> method(String name) {
    return engine.method(name);
  }

  /**
   * For transports: prepares to serve a message that gets a response of its own. Call it on the
   * thread on which the request arrived, whose {@link RpcThreadContext thread-locals} it captures.
   */
  public RpcExchange exchange(RpcRemote remote, RpcExchange.Responder responder) {
    return engine.exchange(remote, responder, null);
  }

  /**
   * For transports: runs the authenticator for a handshake. It may block.
   *
   * @return the caller, which may be {@link RpcPrincipal#ANONYMOUS}
   * @throws RpcException if the caller is refused
   */
  public RpcPrincipal authenticate(RpcRemote remote) {
    return engine.authenticate(remote);
  }

  /** Collects the services and options of an endpoint. For one thread. */
  public static final class Builder {
    private final List<Dispatcher> dispatchers = new ArrayList<>();
    private final Map<String, SentService> sent = new LinkedHashMap<>();
    private final Map<String, Rule> rules = new HashMap<>();
    private final List<RpcInterceptor> interceptors = new ArrayList<>();
    private final List<RpcClientInterceptor> peerInterceptors = new ArrayList<>();
    private final List<RpcThreadContext> threadContexts = new ArrayList<>();
    private final List<RpcObserver> observers = new ArrayList<>();
    private final List<Dependency<?>> dependencies = new ArrayList<>();
    private final Map<Dependency<?>, Dependency<?>> overrides = new HashMap<>();
    private final Map<Integer, String> defaultErrors = new LinkedHashMap<>();
    private final List<ErrorSpec<?>> defaultErrorClasses = new ArrayList<>();
    private final List<ErrorMapper.Mapping<?>> mappings = new ArrayList<>();
    private final List<String> nonBlocking = new ArrayList<>();
    private final List<String> trustedProxies = new ArrayList<>();
    private final List<Consumer<RpcSession>> connectHooks = new ArrayList<>();
    private final List<Consumer<RpcSession>> disconnectHooks = new ArrayList<>();
    private RpcLimits limits = RpcLimits.defaults();
    private RpcDialect dialect = RpcDialect.STUBWRIGHT;
    private boolean hasOwnDialect;
    private int maxConcurrentCalls = 10_000;
    private int batchParallelism = 1;
    private boolean discovery = true;
    private String version = "0.0.0";
    private SlowSubscriber slowSubscriber = SlowSubscriber.DISCONNECT;
    private @Nullable String title;
    private @Nullable Long memoryBudget;
    private @Nullable Executor executor;
    private @Nullable Rule discoveryRule;
    private @Nullable RpcAuthenticator authenticator;
    private MethodSpec.@Nullable RateLimit rateLimit;
    private @Nullable RateLimitStore rateLimitStore;
    private @Nullable BiPredicate<RpcSession, String> subscriptionAuthoriser;
    private @Nullable BiFunction<RpcRemote, RpcPrincipal, String> sessionIds;
    private @Nullable RpcHub hub;
    private @Nullable UnknownMethods unknownMethods;
    private @Nullable Function<Underlay, Overlay> overlay;

    private Builder() {}

    private Builder(Builder other) {
      dispatchers.addAll(other.dispatchers);
      sent.putAll(other.sent);
      rules.putAll(other.rules);
      interceptors.addAll(other.interceptors);
      peerInterceptors.addAll(other.peerInterceptors);
      threadContexts.addAll(other.threadContexts);
      observers.addAll(other.observers);
      dependencies.addAll(other.dependencies);
      overrides.putAll(other.overrides);
      defaultErrors.putAll(other.defaultErrors);
      defaultErrorClasses.addAll(other.defaultErrorClasses);
      mappings.addAll(other.mappings);
      nonBlocking.addAll(other.nonBlocking);
      trustedProxies.addAll(other.trustedProxies);
      connectHooks.addAll(other.connectHooks);
      disconnectHooks.addAll(other.disconnectHooks);
      limits = other.limits;
      dialect = other.dialect;
      hasOwnDialect = other.hasOwnDialect;
      maxConcurrentCalls = other.maxConcurrentCalls;
      batchParallelism = other.batchParallelism;
      discovery = other.discovery;
      version = other.version;
      slowSubscriber = other.slowSubscriber;
      title = other.title;
      memoryBudget = other.memoryBudget;
      executor = other.executor;
      discoveryRule = other.discoveryRule;
      authenticator = other.authenticator;
      rateLimit = other.rateLimit;
      rateLimitStore = other.rateLimitStore;
      subscriptionAuthoriser = other.subscriptionAuthoriser;
      sessionIds = other.sessionIds;
      hub = other.hub;
      unknownMethods = other.unknownMethods;
      overlay = other.overlay;
    }

    /** Serves a service, such as {@code new AccountsDispatcher(impl)}. */
    public Builder add(Dispatcher service) {
      dispatchers.add(service);
      return this;
    }

    /**
     * Serves every method that no service has, apart from the {@code rpc.} names. The handler
     * stands behind all that a method does: the authenticator, limits, dependencies and
     * interceptors.
     *
     * @param rules the names of the rules that a caller must pass, as in {@link RpcRequires}
     */
    public Builder unknownMethods(RpcMethodHandler handler, String... rules) {
      unknownMethods = new UnknownMethods(handler, List.of(rules));
      return this;
    }

    /**
     * Declares a service that the endpoint calls on its peers, such as {@code
     * PromptsOpenRpc.document()}. This only describes it, in the OpenRPC document and the explorer.
     */
    public Builder sends(ServiceDocument service) {
      return declare(SentService.direct(service));
    }

    /**
     * Declares that the notifications of a service are published on the topics that match a
     * pattern, such as {@code tech.*}. Call it again for another pattern. Like {@link #sends}, it
     * only describes.
     *
     * @throws IllegalArgumentException if it is no pattern, or the service has no notification
     */
    public Builder publishes(ServiceDocument service, String topics) {
      return declare(SentService.published(service, topics));
    }

    private Builder declare(SentService service) {
      sent.merge(service.document().serviceName(), service, SentService::and);
      return this;
    }

    /** Sets the bounds of the protocol; {@link RpcLimits#defaults} by default. */
    public Builder limits(RpcLimits limits) {
      this.limits = limits;
      return this;
    }

    /** Sets the conventions on the wire; {@link RpcDialect#STUBWRIGHT} by default. */
    public Builder dialect(RpcDialect dialect) {
      this.dialect = dialect;
      hasOwnDialect = true;
      return this;
    }

    /**
     * Sets how many calls, open streams too, may run at once over all transports. More are answered
     * at once with {@link RpcException#OVERLOADED}. 10,000 by default.
     */
    public Builder maxConcurrentCalls(int calls) {
      maxConcurrentCalls = calls;
      return this;
    }

    /**
     * Sets how many bytes of heap the messages in service may take, their decoded values included.
     * Past it a request is answered with {@link RpcException#OVERLOADED}, and a notification waits.
     * By default all endpoints of the JVM share three fifths of the largest heap.
     */
    public Builder memoryBudget(long bytes) {
      memoryBudget = bytes;
      return this;
    }

    /**
     * Runs interceptors, dependencies and methods on this executor, which stays yours to shut down.
     * A call that it rejects is answered with {@link RpcException#OVERLOADED}. Reading, admission,
     * cancels and the {@code rpc.} methods do not use it. By default calls run on threads that the
     * library shares.
     */
    public Builder executor(Executor executor) {
      this.executor = executor;
      return this;
    }

    /**
     * Names the methods that never block, by globs over wire names such as {@code prices.*}, so
     * that a server with event loops may run them on its I/O threads. Their codecs and the
     * observers then run there too. A call stays off those threads if it is a stream or a
     * notification, or if code that may block stands before it, such as an interceptor. {@link
     * #build} refuses a pattern that matches no method. By default no method is named.
     */
    public Builder nonBlocking(String... patterns) {
      nonBlocking.addAll(List.of(patterns));
      return this;
    }

    /** Lets so many calls of a batch run at once. By default they run in order, one at a time. */
    public Builder parallelBatches(int calls) {
      batchParallelism = calls;
      return this;
    }

    /** Sets how callers are identified. By default all are anonymous. */
    public Builder authenticator(RpcAuthenticator authenticator) {
      this.authenticator = authenticator;
      return this;
    }

    /** Registers the rule that {@link RpcRequires} knows by this name. */
    public Builder rule(String name, Rule rule) {
      rules.put(name, rule);
      return this;
    }

    /** Limits the calls of each caller to all methods together. By default there is no limit. */
    public Builder rateLimit(int limit, Duration per) {
      rateLimit = new MethodSpec.RateLimit(limit, per, false);
      return this;
    }

    /** Sets where rate limits are counted; by default in a {@link RateLimitStore#inMemory}. */
    public Builder rateLimitStore(RateLimitStore store) {
      rateLimitStore = store;
      return this;
    }

    /**
     * Believes {@code X-Forwarded-For} from these addresses or ranges, such as {@code 10.0.0.0/8}.
     * By default it is believed from nobody.
     */
    public Builder trustedProxies(String... ranges) {
      trustedProxies.addAll(List.of(ranges));
      return this;
    }

    /** Adds an interceptor; the first that is added is the outermost. */
    public Builder interceptor(RpcInterceptor interceptor) {
      interceptors.add(interceptor);
      return this;
    }

    /** Adds an interceptor for the calls that go out through {@link RpcSession#peer}. */
    public Builder peerInterceptor(RpcClientInterceptor interceptor) {
      peerInterceptors.add(interceptor);
      return this;
    }

    /**
     * Carries these thread-locals, beside SLF4J's MDC, from the thread on which a request or
     * handshake arrives to all of the application's code that runs for it.
     */
    public Builder threadContext(RpcThreadContext context) {
      threadContexts.add(context);
      return this;
    }

    /** Adds an observer. */
    public Builder observer(RpcObserver observer) {
      observers.add(observer);
      return this;
    }

    /** Logs one line for each call, at INFO on the logger {@code io.stubwright.calls}. */
    public Builder logCalls() {
      return observers.contains(CallLog.INSTANCE) ? this : observer(CallLog.INSTANCE);
    }

    /**
     * Makes this dependency before every method of its services, and before {@code rpc.discover}
     * and {@code rpc.subscribe}, so that it can refuse calls.
     */
    public Builder dependency(Dependency<?> dependency) {
      dependencies.add(dependency);
      return this;
    }

    /** Gives a dependency another provider on this endpoint, as a test may. */
    public <T> Builder override(Dependency<T> dependency, Dependency.Provider<? extends T> with) {
      overrides.put(dependency, dependency.providedBy(with));
      return this;
    }

    /** Declares an error, from a generated error table, that any method may return. */
    public Builder error(ErrorSpec<?> error) {
      defaultErrorClasses.add(error);
      return error(error.code(), error.message());
    }

    /** Declares a code that any method may return as an {@link RpcException}. */
    public Builder error(int code, String message) {
      defaultErrors.put(code, message);
      return this;
    }

    /**
     * Answers an exception class that cannot be annotated, and its subclasses, with this error, and
     * declares it for every method. The exception's own message stays on the server.
     */
    public Builder mapException(Class<? extends Throwable> type, int code, String message) {
      return error(code, message).mapException(type, unused -> new RpcException(code, message));
    }

    /** As the other {@code mapException}, but declares nothing. The nearest class wins. */
    public <E extends Throwable> Builder mapException(
        Class<E> type, Function<? super E, RpcException> mapping) {
      mappings.add(new ErrorMapper.Mapping<>(type, mapping));
      return this;
    }

    /** Sets the title and version of the discovery document; by default they are the services'. */
    public Builder info(String title, String version) {
      this.title = title;
      this.version = version;
      return this;
    }

    /** Switches {@code rpc.discover} on, as it is by default, or off. */
    public Builder discovery(boolean served) {
      discovery = served;
      return this;
    }

    /** Serves {@code rpc.discover} only to callers that pass the rule. */
    public Builder discovery(Rule rule) {
      discoveryRule = rule;
      return discovery(true);
    }

    /**
     * Sets the hub on which sessions subscribe; by default an {@link RpcHub#inMemory} of its own.
     */
    public Builder hub(RpcHub hub) {
      this.hub = hub;
      return this;
    }

    /**
     * Serves {@code rpc.subscribe} and {@code rpc.unsubscribe}, which are off by default. The
     * authoriser sees the session and the pattern, wildcards and all, and may block.
     */
    public Builder subscriptions(BiPredicate<RpcSession, String> authoriser) {
      subscriptionAuthoriser = authoriser;
      return this;
    }

    /** Sets what happens to a subscriber that falls behind; it is disconnected by default. */
    public Builder slowSubscriber(SlowSubscriber policy) {
      slowSubscriber = policy;
      return this;
    }

    /**
     * Chooses the id of each connection, which is random by default and where the chooser gives an
     * empty one. A connection that takes the id of an open one on the same hub closes the older.
     */
    public Builder sessionId(BiFunction<RpcRemote, RpcPrincipal, String> chooser) {
      sessionIds = chooser;
      return this;
    }

    /**
     * Adds a hook that runs for each new connection. It may block and call the peer; if it throws,
     * the connection is closed. On a server, the peer's calls and publications reach the session
     * only after its hooks.
     */
    public Builder onConnect(Consumer<RpcSession> hook) {
      connectHooks.add(hook);
      return this;
    }

    /** Adds a hook that runs once when a connection has ended. It may block. */
    public Builder onDisconnect(Consumer<RpcSession> hook) {
      disconnectHooks.add(hook);
      return this;
    }

    /**
     * The endpoint.
     *
     * @throws IllegalStateException if two methods have one name, one has a name that the dialect
     *     keeps, or a required rule is missing
     * @throws IllegalArgumentException if an option is out of range
     */
    public RpcEndpoint build() {
      Options.positive("maxConcurrentCalls", maxConcurrentCalls);
      Options.positive("parallelBatches", batchParallelism);
      if (memoryBudget != null && memoryBudget <= 0) {
        throw new IllegalArgumentException("memoryBudget must be positive, not " + memoryBudget);
      }
      if (rateLimit != null) {
        Options.positive("rateLimit", rateLimit.limit());
        Options.positive("The period of rateLimit", rateLimit.per());
      }
      SentService.checkNames(sent.values());
      return new RpcEndpoint(new Builder(this), null);
    }

    private MemoryBudget newBudget() {
      return memoryBudget == null ? MemoryBudget.ofTheHeap() : new MemoryBudget(memoryBudget);
    }

    private EndpointSettings endpointSettings(@Nullable Engine base) {
      return new EndpointSettings(
          List.copyOf(dispatchers),
          unknownMethods,
          overlay,
          limits.under(dialect),
          dialect,
          base != null ? base.budget() : newBudget(),
          maxConcurrentCalls,
          batchParallelism,
          executor,
          List.copyOf(nonBlocking),
          List.copyOf(threadContexts),
          List.copyOf(interceptors),
          List.copyOf(observers),
          List.copyOf(dependencies),
          Map.copyOf(overrides),
          new EndpointSettings.Security(
              authenticator,
              List.copyOf(trustedProxies),
              Map.copyOf(rules),
              rateLimit,
              rateLimitStore,
              subscriptionAuthoriser),
          new EndpointSettings.Errors(
              Collections.unmodifiableMap(new LinkedHashMap<>(defaultErrors)),
              List.copyOf(defaultErrorClasses),
              List.copyOf(mappings)),
          new EndpointSettings.Discovery(
              discovery, discoveryRule, title, version, List.copyOf(sent.values())));
    }

    private SessionSettings sessionSettings() {
      return new SessionSettings(
          List.copyOf(connectHooks),
          List.copyOf(disconnectHooks),
          sessionIds,
          List.copyOf(peerInterceptors),
          slowSubscriber == SlowSubscriber.DROP_OLDEST);
    }
  }
}
