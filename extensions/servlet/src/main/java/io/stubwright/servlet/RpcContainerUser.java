package io.stubwright.servlet;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.RpcThreadContext;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.servlet.internal.http.ArrivingRequest;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Authenticates a caller as the user whom the container or a filter has logged in, and refuses a
 * caller with none. It is also a thread context, because that user is known only on the container's
 * thread. Thread-safe.
 *
 * <pre>{@code
 * RpcContainerUser user = RpcContainerUser.withRoles("admin");
 * RpcEndpoint.builder().threadContext(user).authenticator(user)
 * }</pre>
 */
public final class RpcContainerUser implements RpcAuthenticator, RpcThreadContext {
  @SuppressWarnings("ThreadLocalUsage") // Each has its own roles, and leaves no value behind.
  private final ThreadLocal<@Nullable RpcPrincipal> user = new ThreadLocal<>();

  private final List<String> roles;

  private RpcContainerUser(List<String> roles) {
    this.roles = roles;
  }

  /**
   * The principal has the user's name. Its attribute {@code roles} is the set of those among these
   * roles that the user has; they must be named, because a container cannot list them.
   */
  public static RpcContainerUser withRoles(String... roles) {
    return new RpcContainerUser(List.of(roles));
  }

  @Override
  public RpcPrincipal authenticate(RpcRemote remote) {
    RpcPrincipal found = user.get();
    if (found == null) {
      throw new IllegalStateException(
          "RpcContainerUser must also be given to the endpoint's threadContext(...)");
    } else if (found.equals(RpcPrincipal.ANONYMOUS)) {
      throw Refusal.noCredentials();
    }
    return found;
  }

  @Override
  public Snapshot capture() {
    HttpServletRequest request = ArrivingRequest.get();
    RpcPrincipal captured =
        request != null
            ? userOf(request)
            : Objects.requireNonNullElse(user.get(), RpcPrincipal.ANONYMOUS);
    return () -> {
      RpcPrincipal before = user.get();
      user.set(captured);
      return before == null ? user::remove : () -> user.set(before);
    };
  }

  private RpcPrincipal userOf(HttpServletRequest request) {
    Principal principal = request.getUserPrincipal();
    return principal == null
        ? RpcPrincipal.ANONYMOUS
        : RpcPrincipal.of(principal.getName())
            .with(
                "roles",
                roles.stream()
                    .filter(request::isUserInRole)
                    .collect(Collectors.toUnmodifiableSet()));
  }
}
