package io.stubwright.internal.host;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcExchange;
import io.stubwright.RpcHeaders;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a host may ask of an endpoint or an exchange, and users may not. */
public final class Hosts {
  /** The part of an endpoint that hosts see. */
  public interface Endpoint {
    MemoryBudget budget();

    /** Empty if there is no authenticator. */
    Optional<String> challenge();
  }

  /** The engine's exchanges implement this. */
  public interface Exchange {
    RpcHeaders responseHeaders();

    List<String> credentialHeaders();
  }

  private static volatile @Nullable Function<RpcEndpoint, Endpoint> opener;

  private Hosts() {}

  /** Called as {@link RpcEndpoint} is loaded, which alone can see inside an endpoint. */
  public static void openEndpointsWith(Function<RpcEndpoint, Endpoint> given) {
    opener = given;
  }

  public static MemoryBudget budget(RpcEndpoint endpoint) {
    return open(endpoint).budget();
  }

  public static boolean authenticates(RpcEndpoint endpoint) {
    return open(endpoint).challenge().isPresent();
  }

  /** The value of {@code WWW-Authenticate} for a 401. */
  public static String challenge(RpcEndpoint endpoint) {
    return open(endpoint).challenge().orElse("Bearer");
  }

  /** The response's headers so far. */
  public static RpcHeaders responseHeaders(RpcExchange exchange) {
    return ((Exchange) exchange).responseHeaders();
  }

  /** The names of the headers that the authenticator looked for in this request. */
  public static List<String> credentialHeaders(RpcExchange exchange) {
    return ((Exchange) exchange).credentialHeaders();
  }

  private static Endpoint open(RpcEndpoint endpoint) {
    return Objects.requireNonNull(opener).apply(endpoint);
  }
}
