package io.stubwright.internal.server;

import io.stubwright.RpcDialect;
import io.stubwright.RpcException;
import io.stubwright.RpcExchange;
import io.stubwright.RpcLimits;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.internal.auth.Authentication;
import io.stubwright.internal.auth.Identity;
import io.stubwright.internal.context.ThreadContexts;
import io.stubwright.internal.endpoint.Builtins;
import io.stubwright.internal.endpoint.DialectCheck;
import io.stubwright.internal.endpoint.EndpointSettings;
import io.stubwright.internal.endpoint.ErrorMapper;
import io.stubwright.internal.endpoint.NonBlockingMethods;
import io.stubwright.internal.endpoint.Route;
import io.stubwright.internal.endpoint.Routes;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.host.MemoryBudget;
import io.stubwright.internal.openrpc.Documents;
import io.stubwright.internal.overlay.Overlay;
import io.stubwright.internal.session.Dependencies;
import io.stubwright.internal.session.InProcessSession;
import io.stubwright.internal.wire.Message;
import io.stubwright.internal.wire.MessageReader;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.MethodSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The serving side of one endpoint, which every transport hands its messages to. Thread-safe. */
public final class Engine implements Hosts.Endpoint {
  private final EndpointSettings settings;
  private final RpcLimits limits;
  private final RpcDialect dialect;
  private final Builtins builtins;
  private final Routes routes;
  private final NonBlockingMethods nonBlocking;
  private final ThreadContexts contexts;
  private final Authentication authentication;
  private final ErrorMapper errors;
  private final CancelTable cancellable;
  private final MessageReader reader;
  private final Admission admission;
  private final CallRunner runner;
  private volatile @Nullable RpcDialect checked;

  /** With {@code base}, its calls count toward that engine's rate limits and running calls. */
  public Engine(EndpointSettings settings, @Nullable Engine base) {
    EndpointSettings.Security security = settings.security();
    this.settings = settings;
    limits = settings.limits();
    dialect = settings.dialect();
    builtins = new Builtins(settings);
    DialectCheck.check(settings.services(), dialect);
    routes = new Routes(settings, builtins);
    nonBlocking = new NonBlockingMethods(settings);
    contexts = new ThreadContexts(settings.threadContexts());
    authentication =
        new Authentication(security.authenticator(), security.trustedProxies(), contexts);
    errors = new ErrorMapper(settings.services(), settings.errors());
    cancellable = new CancelTable();
    reader = messageReader();
    Dependencies dependencies = new Dependencies(settings.guards(), settings.overrides());
    admission = new Admission(settings, routes, base == null ? null : base.admission);
    runner = new CallRunner(settings, limits, dialect, routes, admission, dependencies, errors);
  }

  private Engine(Engine other, RpcLimits limits, RpcDialect dialect) {
    this.limits = limits;
    this.dialect = dialect;
    settings = other.settings;
    builtins = other.builtins;
    routes = other.routes;
    nonBlocking = other.nonBlocking;
    contexts = other.contexts;
    authentication = other.authentication;
    errors = other.errors;
    cancellable = other.cancellable;
    admission = other.admission;
    reader = messageReader();
    runner = other.runner.with(limits, dialect);
  }

  private MessageReader messageReader() {
    int maxBatch = overlay() == null ? limits.maxBatch() : 0;
    return new MessageReader(limits.maxMessageSize(), limits.maxNesting(), maxBatch, dialect);
  }

  /** The same endpoint, for a connection that has limits or a dialect of its own. */
  public Engine with(RpcLimits limits, RpcDialect dialect) {
    return limits.equals(this.limits) && dialect.equals(this.dialect)
        ? this
        : new Engine(this, limits, dialect);
  }

  public RpcLimits limits() {
    return limits;
  }

  public RpcDialect dialect() {
    return dialect;
  }

  /** Serves a message that came with no transport around it. */
  public CompletableFuture<byte[]> handle(byte[] message) {
    Requester requester =
        authentication.isTrivial()
            ? Requester.UNKNOWN
            : Requester.direct(identify(Identity.UNKNOWN.remote(), null));
    return DirectReply.serve(this, requester, message);
  }

  /**
   * Prepares to serve a message that gets a response of its own.
   *
   * @param session null unless it outlives the message
   */
  public RpcExchange exchange(
      RpcRemote remote, RpcExchange.Responder responder, @Nullable InProcessSession session) {
    return new Exchange(this, cancellable, contexts.attach(remote), responder, session);
  }

  /** See {@link Authentication#identify}. */
  public Identity identify(RpcRemote remote, @Nullable RpcPrincipal known) {
    return authentication.identify(remote, known);
  }

  /** See {@link Authentication#identifyServer}. */
  public Identity identifyServer(RpcRemote remote, RpcPrincipal principal) {
    return authentication.identifyServer(remote, principal);
  }

  @Override
  public RpcRemote withContext(RpcRemote remote) {
    return contexts.attachWithLoader(remote);
  }

  @Override
  public boolean prepareForIoThreads() {
    return nonBlocking.announce();
  }

  @Override
  public boolean mayRunOnIoThread(byte[] message) {
    // With no decoding, which is the application's code.
    return nonBlocking.mayCover(message) && nonBlocking.cover(reader.read(message, null));
  }

  /** The same for a message of a connection, whose peer is already known. */
  public boolean mayRunOnIoThread(Message calls) {
    return nonBlocking.cover(calls);
  }

  /** Runs the authenticator for a handshake, and throws {@link RpcException} if it refuses. */
  public RpcPrincipal authenticate(RpcRemote remote) {
    Identity identity = identify(remote, null);
    Throwable refusal = identity.refusal();
    if (refusal != null) {
      throw errors.ofHandshake(refusal);
    }
    return identity.principal();
  }

  /** A reader for one message from this caller. */
  public RequestReader newReader(Identity caller, MemoryLease memory) {
    return new RequestReader(reader, routes, dialect, caller, memory);
  }

  /** Makes the calls of a message that has been read, and does not start them. */
  public IncomingMessage accept(
      Message message, RequestReader source, Requester requester, ReplyPath path) {
    return new IncomingMessage(runner, message, source, requester, path);
  }

  /** Shared, so not to be changed. */
  public JsonNode document() {
    return overlay() == null
        ? builtins.document()
        : Documents.merge(List.of(), List.of(), null, settings.discovery().version(), Map.of());
  }

  public Optional<MethodSpec<?>> method(String name) {
    Route<?> route = routes.find(name);
    return route == null ? Optional.empty() : Optional.of(route.spec());
  }

  @Override
  public List<MethodSpec<?>> methods() {
    List<Dispatcher> served = overlay() == null ? settings.services() : List.of();
    return served.stream().flatMap(service -> service.methods().stream()).toList();
  }

  @Override
  public @Nullable Overlay overlay() {
    return routes.overlay();
  }

  @Override
  public void check(RpcDialect other) {
    // Each connection asks, and as a rule for the same one.
    if (!other.equals(checked)) {
      DialectCheck.check(settings.services(), other);
      DialectCheck.checkNames(settings.services(), other);
      checked = other;
    }
  }

  @Override
  public MemoryBudget budget() {
    return settings.memoryBudget();
  }

  @Override
  public Optional<String> challenge() {
    return authentication.challenge();
  }
}
