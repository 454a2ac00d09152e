package io.stubwright.internal.auth;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.internal.access.Access;
import io.stubwright.internal.context.CapturedContext;
import io.stubwright.internal.context.Restored;
import io.stubwright.internal.context.ThreadContexts;
import io.stubwright.internal.net.HeaderSyntax;
import io.stubwright.internal.net.TrustedProxies;
import io.stubwright.internal.wire.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;

/** Runs an endpoint's authenticator, on the address that trusted proxies report. Immutable. */
public final class Authentication {
  private final @Nullable RpcAuthenticator authenticator;
  private final @Nullable TrustedProxies proxies;
  private final ThreadContexts contexts;
  private final Optional<String> challenge;

  public Authentication(
      @Nullable RpcAuthenticator authenticator,
      List<String> trustedProxies,
      ThreadContexts contexts) {
    this.contexts = contexts;
    this.authenticator = authenticator;
    this.proxies = trustedProxies.isEmpty() ? null : new TrustedProxies(trustedProxies);
    this.challenge =
        authenticator == null ? Optional.empty() : Optional.of(authenticator.challenge());
    if (challenge.isPresent() && !HeaderSyntax.isValue(challenge.get())) {
      throw new IllegalArgumentException("The authenticator's challenge must be printable ASCII");
    }
  }

  /** Whether every caller of whom nothing is known is {@link Identity#UNKNOWN}. */
  public boolean isTrivial() {
    return authenticator == null && contexts.isEmpty();
  }

  /** Empty if there is no authenticator. */
  public Optional<String> challenge() {
    return challenge;
  }

  /**
   * Finds who is calling. May block.
   *
   * @param known a principal that needs no authenticator
   */
  public Identity identify(RpcRemote direct, @Nullable RpcPrincipal known) {
    RpcRemote remote = behindProxies(direct);
    CapturedContext context = contexts.of(remote);
    if (known != null || authenticator == null || context.failure() != null) {
      RpcPrincipal principal = known == null ? RpcPrincipal.ANONYMOUS : known;
      return new Identity(remote, principal, context.failure(), List.of(), context);
    }
    Set<String> lookedFor = new CopyOnWriteArraySet<>();
    RpcPrincipal principal = null;
    Throwable refusal;
    try (Restored restored = context.restore()) {
      if (restored.failure() != null) {
        throw restored.failure();
      }
      principal = authenticator.authenticate(Access.get().reportingHeaders(remote, lookedFor::add));
      // Again, so that what the authenticator has set reaches the methods.
      context = contexts.captureAgain(context);
      refusal = principal == null ? Refusal.wrongCredentials() : context.failure();
    } catch (Throwable thrown) {
      refusal = thrown;
    }
    return new Identity(
        remote,
        principal == null ? RpcPrincipal.ANONYMOUS : principal,
        refusal,
        List.copyOf(lookedFor),
        context);
  }

  /** The other side of a connection that this side has opened. */
  public Identity identifyServer(RpcRemote remote, RpcPrincipal principal) {
    return new Identity(behindProxies(remote), principal, null, List.of(), contexts.blank());
  }

  private RpcRemote behindProxies(RpcRemote remote) {
    if (proxies == null || remote.address().isEmpty()) {
      return remote;
    }
    List<String> forwardedFor = remote.headers().all("X-Forwarded-For");
    return remote.withAddress(proxies.caller(remote.address().get(), forwardedFor));
  }
}
