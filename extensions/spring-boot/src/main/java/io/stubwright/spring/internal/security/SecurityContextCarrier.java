package io.stubwright.spring.internal.security;

import io.stubwright.RpcThreadContext;
import java.util.function.Supplier;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/**
 * Carries the authentication, in a new context each time. The request's own context may be that of
 * the HTTP session, so a call that changed it would change the user of other calls.
 */
final class SecurityContextCarrier implements RpcThreadContext {
  private final Supplier<SecurityContextHolderStrategy> strategy;

  SecurityContextCarrier(Supplier<SecurityContextHolderStrategy> strategy) {
    this.strategy = strategy;
  }

  @Override
  public Snapshot capture() {
    SecurityContextHolderStrategy holder = strategy.get();
    Authentication user = holder.getContext().getAuthentication();
    return () -> {
      SecurityContext before = holder.getContext();
      SecurityContext own = holder.createEmptyContext();
      own.setAuthentication(user);
      holder.setContext(own);
      return () -> {
        if (before.getAuthentication() == null) {
          holder.clearContext();
        } else {
          holder.setContext(before);
        }
      };
    };
  }
}
