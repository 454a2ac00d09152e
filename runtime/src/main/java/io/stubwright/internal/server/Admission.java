package io.stubwright.internal.server;

import io.stubwright.RateLimitStore;
import io.stubwright.Rule;
import io.stubwright.internal.auth.RateLimiter;
import io.stubwright.internal.endpoint.Builtins;
import io.stubwright.internal.endpoint.EndpointSettings;
import io.stubwright.internal.endpoint.Route;
import io.stubwright.internal.endpoint.Routes;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.spi.MethodSpec;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Decides whether a call may run: room, authentication, rules and rate limits. Thread-safe. */
final class Admission {
  private final Routes routes;
  private final RateLimiter limiter;
  private final MethodSpec.@Nullable RateLimit rateLimit;
  private final int maxConcurrentCalls;
  private final boolean hasAuthenticator;
  private final boolean hasOtherGuards;
  private final AtomicInteger running;

  /** With {@code other}, the calls of both are counted together. */
  Admission(EndpointSettings settings, Routes routes, @Nullable Admission other) {
    EndpointSettings.Security security = settings.security();
    this.routes = routes;
    limiter = other != null ? other.limiter : new RateLimiter(security.rateLimitStore());
    running = other != null ? other.running : new AtomicInteger();
    rateLimit = security.rateLimit();
    maxConcurrentCalls = settings.maxConcurrentCalls();
    hasAuthenticator = security.authenticator() != null;
    hasOtherGuards = !settings.interceptors().isEmpty() || !settings.guards().isEmpty();
  }

  /**
   * Takes a place among the running calls, which {@link #leave} gives back.
   *
   * @param always for work that has no reply to carry a refusal, and is bounded another way
   */
  boolean enter(boolean always) {
    if (running.incrementAndGet() <= maxConcurrentCalls || always) {
      return true;
    }
    leave();
    return false;
  }

  void leave() {
    running.decrementAndGet();
  }

  /**
   * Throws unless the call may run. An unknown method is told only to a caller who is let in.
   *
   * @param isFree whether the endpoint's rate limit leaves it out
   */
  Route<?> admit(ServerCall call, boolean isFree) throws Throwable {
    if (rateLimit != null && !isFree) {
      // First, so that calls which are refused for another reason count too.
      count("", rateLimit, call);
    }
    Throwable refusal = call.identity().refusal();
    if (refusal != null) {
      throw refusal;
    }
    Route<?> route = call.route;
    if (route == null) {
      boolean suggests = !call.isNotification() && mayDiscover(call);
      throw Refusal.methodNotFound(call.method(), suggests ? routes.suggestion(call.method()) : "");
    }
    if (route.hasOwnChecks()) {
      checkRules(route.rules(), call);
      MethodSpec.RateLimit limit = route.spec().rateLimit();
      if (limit != null) {
        count(route.label(), limit, call);
      }
    }
    if (call.subscription != null) {
      call.subscription.enter();
    } else if (route.spec().subscription() != null) {
      throw Refusal.methodNotFound(
          call.method(), " is a subscription, which needs a connection such as a WebSocket");
    }
    return route;
  }

  /**
   * An interceptor or dependency may guard discovery too, and cannot be asked about a call that
   * nobody made.
   */
  private boolean mayDiscover(CallContext call) {
    Route<?> discover = routes.find(Builtins.DISCOVER);
    if (discover == null || hasOtherGuards) {
      return false;
    }
    try {
      checkRules(discover.rules(), call);
      return true;
    } catch (RuntimeException refused) {
      return false;
    }
  }

  private void checkRules(List<Rule> rules, CallContext call) {
    for (Rule rule : rules) {
      if (!rule.test(call.session())) {
        boolean couldSignIn = hasAuthenticator && call.principal().isEmpty();
        throw couldSignIn ? Refusal.noCredentials() : Refusal.forbidden();
      }
    }
  }

  private void count(String method, MethodSpec.RateLimit limit, CallContext call) {
    RateLimitStore.Decision decision = limiter.take(call.identity(), method, limit);
    call.noteRateLimit(limit.limit(), decision);
    if (!decision.admitted()) {
      if (limit.disconnect()) {
        call.disconnectForRateLimit();
      }
      throw Refusal.rateLimited(decision.retryAfter());
    }
  }
}
