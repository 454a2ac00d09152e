package io.stubwright;

import io.stubwright.internal.net.TrustedProxies;
import io.stubwright.spi.MethodSpec;
import java.net.InetAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Decides whether a call may run: room, authentication, rules and rate limits. Thread-safe. */
final class Admission {
  private final RpcEndpoint.Builder options;
  private final Routes routes;
  private final @Nullable TrustedProxies proxies;
  private final AtomicInteger running = new AtomicInteger();
  private volatile @Nullable RateLimitStore store;

  Admission(RpcEndpoint.Builder options, Routes routes) {
    this.routes = routes;
    this.options = options;
    this.store = options.rateLimitStore;
    this.proxies =
        options.trustedProxies.isEmpty() ? null : new TrustedProxies(options.trustedProxies);
  }

  /**
   * Finds who is calling. May block.
   *
   * @param known a principal that needs no authenticator
   */
  Identity identify(RpcRemote direct, @Nullable RpcPrincipal known) {
    RpcRemote remote = behindProxies(direct);
    RpcAuthenticator authenticator = options.authenticator;
    if (known != null || authenticator == null) {
      return new Identity(remote, known == null ? RpcPrincipal.ANONYMOUS : known, null, List.of());
    }
    Set<String> lookedFor = new CopyOnWriteArraySet<>();
    RpcPrincipal principal = null;
    Throwable refusal;
    try {
      principal = authenticator.authenticate(remote.reportingHeadersTo(lookedFor::add));
      refusal = principal == null ? Refusal.wrongCredentials() : null;
    } catch (Throwable thrown) {
      refusal = thrown;
    }
    return new Identity(
        remote,
        principal == null ? RpcPrincipal.ANONYMOUS : principal,
        refusal,
        List.copyOf(lookedFor));
  }

  /**
   * Takes a place among the running calls, which {@link #leave} gives back.
   *
   * @param always for work that has no reply to carry a refusal, and is bounded another way
   */
  boolean enter(boolean always) {
    if (running.incrementAndGet() <= options.maxConcurrentCalls || always) {
      return true;
    }
    leave();
    return false;
  }

  void leave() {
    running.decrementAndGet();
  }

  /** Throws unless the call may run. An unknown method is told only to a caller who is let in. */
  Route<?> admit(CallContext call) throws Throwable {
    Identity identity = call.inbound.identity();
    if (options.rateLimit != null) {
      // First, so that calls which are refused for another reason count too.
      take("", options.rateLimit, call);
    }
    if (identity.refusal() != null) {
      throw identity.refusal();
    }
    Route<?> route = call.route;
    if (route == null) {
      boolean suggests = call.request.id != null && mayDiscover(call);
      throw Refusal.methodNotFound(call.method(), suggests ? routes.suggestion(call.method()) : "");
    }
    if (route.isGuarded()) {
      checkRules(route.rules(), call);
      MethodSpec.RateLimit limit = route.spec().rateLimit();
      if (limit != null) {
        take(call.method(), limit, call);
      }
    }
    return route;
  }

  /** An interceptor may guard discovery too, and cannot be asked about a call that nobody made. */
  private boolean mayDiscover(CallContext call) {
    Route<?> discover = routes.find(Builtins.DISCOVER);
    if (discover == null || !options.interceptors.isEmpty()) {
      return false;
    }
    try {
      checkRules(discover.rules(), call);
      options.dependencies.forEach(call::get);
      return true;
    } catch (Exception refused) {
      return false;
    }
  }

  private void checkRules(List<Rule> rules, CallContext call) {
    for (Rule rule : rules) {
      if (!rule.test(call.session())) {
        boolean couldSignIn = options.authenticator != null && call.principal().isEmpty();
        throw couldSignIn ? Refusal.noCredentials() : Refusal.forbidden();
      }
    }
  }

  private void take(String method, MethodSpec.RateLimit limit, CallContext call) {
    String key = method.length() + ":" + method + ":" + callerKey(call.inbound.identity());
    RateLimitStore.Decision decision = store().take(key, limit.limit(), limit.per());
    call.inbound.extras().noteRateLimit(limit.limit(), decision);
    if (!decision.admitted()) {
      if (limit.disconnect()) {
        call.inbound.disconnectAfterReply();
      }
      throw Refusal.rateLimited(decision.retryAfter());
    }
  }

  private RateLimitStore store() {
    RateLimitStore known = store;
    if (known != null) {
      return known;
    }
    synchronized (this) {
      known = store == null ? RateLimitStore.inMemory() : store;
      store = known;
      return known;
    }
  }

  private static String callerKey(Identity identity) {
    if (!identity.principal().isAnonymous()) {
      return "principal:" + identity.principal().getName();
    }
    byte[] address = identity.remote().address().map(InetAddress::getAddress).orElse(new byte[0]);
    // One IPv6 customer holds a whole /64, and could take a new address for every call.
    return "address:" + HexFormat.of().formatHex(address, 0, Math.min(address.length, 8));
  }

  private RpcRemote behindProxies(RpcRemote remote) {
    if (proxies == null || remote.address().isEmpty()) {
      return remote;
    }
    List<String> forwardedFor = remote.headers().all("X-Forwarded-For");
    return remote.withAddress(proxies.caller(remote.address().get(), forwardedFor));
  }
}
