package io.stubwright.spring.internal.security;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.util.StringUtils;

/** Makes a principal of the user whom Spring Security's filters have let in. */
final class SpringAuthenticator implements RpcAuthenticator {
  private static final AuthenticationTrustResolver TRUST = new AuthenticationTrustResolverImpl();

  private final Supplier<SecurityContextHolderStrategy> holder;
  private final RoleHierarchy hierarchy;
  private final String rolePrefix;

  SpringAuthenticator(
      Supplier<SecurityContextHolderStrategy> holder, RoleHierarchy hierarchy, String rolePrefix) {
    this.holder = holder;
    this.hierarchy = hierarchy;
    this.rolePrefix = rolePrefix;
  }

  @Override
  public RpcPrincipal authenticate(RpcRemote remote) {
    Authentication user = holder.get().getContext().getAuthentication();
    if (user == null || !TRUST.isAuthenticated(user)) {
      return RpcPrincipal.ANONYMOUS;
    }
    Set<String> authorities =
        hierarchy.getReachableGrantedAuthorities(user.getAuthorities()).stream()
            .map(GrantedAuthority::getAuthority)
            .filter(Objects::nonNull)
            .collect(Collectors.toUnmodifiableSet());
    Set<String> roles =
        authorities.stream()
            .filter(authority -> authority.startsWith(rolePrefix))
            .map(authority -> authority.substring(rolePrefix.length()))
            .collect(Collectors.toUnmodifiableSet());
    // A token need not have a subject, but a principal needs a name.
    String name = StringUtils.hasLength(user.getName()) ? user.getName() : "(unnamed)";
    return RpcPrincipal.of(name, Map.of("authorities", authorities, "roles", roles));
  }
}
