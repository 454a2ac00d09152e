package io.stubwright.spring.internal.security;

import io.stubwright.RpcContext;
import io.stubwright.RpcInterceptor;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * Gives an endpoint's document only to those who may post to it. The explorer serves all documents
 * under its own path, where the filter chain's rules for the endpoint's path have not been applied.
 */
final class DocumentGuard implements RpcInterceptor {
  private final String path;
  private final Supplier<List<SecurityFilterChain>> chains;
  private final Supplier<SecurityContextHolderStrategy> holder;

  DocumentGuard(
      String path,
      ObjectProvider<SecurityFilterChain> chains,
      Supplier<SecurityContextHolderStrategy> holder) {
    this.path = path;
    this.chains = SingletonSupplier.of(() -> chains.orderedStream().toList());
    this.holder = holder;
  }

  @Override
  public CompletionStage<@Nullable Object> intercept(RpcContext call, Chain next) {
    if (call.method().equals("rpc.discover")
        && RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
        && !path.equals(current.getRequest().getServletPath())
        && !isAllowed(new SupposedPost(current.getRequest(), path))) {
      return CompletableFuture.failedFuture(new AccessDeniedException("No access to " + path));
    }
    return next.proceed();
  }

  /** Spring's own evaluator makes up a request, in which a rule finds no header or address. */
  private boolean isAllowed(HttpServletRequest post) {
    List<Filter> filters =
        chains.get().stream()
            .filter(chain -> chain.matches(post))
            .findFirst()
            .map(SecurityFilterChain::getFilters)
            .orElse(List.of());
    for (Filter filter : filters) {
      if (filter instanceof AuthorizationFilter rules) {
        AuthorizationResult result = rules.getAuthorizationManager().authorize(this::user, post);
        if (result != null && !result.isGranted()) {
          return false;
        }
      }
    }
    return true;
  }

  /** There is none if no filter chain covers the explorer. */
  private Authentication user() {
    Authentication user = holder.get().getContext().getAuthentication();
    return user != null
        ? user
        : new AnonymousAuthenticationToken(
            "stubwright", "anonymousUser", AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS"));
  }
}
