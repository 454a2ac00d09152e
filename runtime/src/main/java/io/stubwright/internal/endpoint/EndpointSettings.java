package io.stubwright.internal.endpoint;

import io.stubwright.Dependency;
import io.stubwright.RateLimitStore;
import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcDialect;
import io.stubwright.RpcInterceptor;
import io.stubwright.RpcLimits;
import io.stubwright.RpcObserver;
import io.stubwright.RpcSession;
import io.stubwright.RpcThreadContext;
import io.stubwright.Rule;
import io.stubwright.internal.host.MemoryBudget;
import io.stubwright.internal.openrpc.SentService;
import io.stubwright.internal.overlay.Overlay;
import io.stubwright.internal.overlay.Underlay;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.ErrorSpec;
import io.stubwright.spi.MethodSpec;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What an endpoint's builder was told about serving calls. Each component is described at the
 * builder's method of that name.
 *
 * @param overlay makes the protocol that is served in place of the methods' own names
 * @param guards the dependencies that are made before every method
 */
public record EndpointSettings(
    List<Dispatcher> services,
    @Nullable UnknownMethods unknownMethods,
    @Nullable Function<Underlay, Overlay> overlay,
    RpcLimits limits,
    RpcDialect dialect,
    MemoryBudget memoryBudget,
    int maxConcurrentCalls,
    int parallelBatches,
    @Nullable Executor executor,
    List<String> nonBlocking,
    List<RpcThreadContext> threadContexts,
    List<RpcInterceptor> interceptors,
    List<RpcObserver> observers,
    List<Dependency<?>> guards,
    Map<Dependency<?>, Dependency<?>> overrides,
    Security security,
    Errors errors,
    Discovery discovery) {

  /** Who may call, and how often. */
  public record Security(
      @Nullable RpcAuthenticator authenticator,
      List<String> trustedProxies,
      Map<String, Rule> rules,
      MethodSpec.@Nullable RateLimit rateLimit,
      @Nullable RateLimitStore rateLimitStore,
      @Nullable BiPredicate<RpcSession, String> subscriptionAuthoriser) {}

  /** The errors that every method may answer with. */
  public record Errors(
      Map<Integer, String> messagesByCode,
      List<ErrorSpec<?>> classes,
      List<ErrorMapper.Mapping<?>> mappings) {}

  /**
   * Whether {@code rpc.discover} is served, to whom, and what its document says beside the
   * services.
   */
  public record Discovery(
      boolean served,
      @Nullable Rule rule,
      @Nullable String title,
      String version,
      List<SentService> sent) {}
}
