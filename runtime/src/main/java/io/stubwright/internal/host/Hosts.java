package io.stubwright.internal.host;

import io.stubwright.RpcChannel;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcExchange;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.internal.overlay.HttpBinding;
import io.stubwright.internal.overlay.Overlay;
import io.stubwright.internal.overlay.Underlay;
import io.stubwright.internal.util.IoThread;
import io.stubwright.spi.MethodSpec;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a host may ask of an endpoint or an exchange, and users may not. */
public final class Hosts {
  /** The part of an endpoint that hosts see. */
  public interface Endpoint {
    MemoryBudget budget();

    List<MethodSpec<?>> methods();

    RpcRemote withContext(RpcRemote remote);

    boolean prepareForIoThreads();

    boolean mayRunOnIoThread(byte[] message);

    void check(RpcDialect dialect);

    /** Empty if there is no authenticator. */
    Optional<String> challenge();

    @Nullable Overlay overlay();
  }

  /** See {@link #withOverlay}. */
  public interface Overlayer {
    RpcEndpoint lay(RpcEndpoint endpoint, RpcDialect dialect, Function<Underlay, Overlay> overlay);
  }

  /** The engine's exchanges implement this. */
  public interface Exchange extends OpenWork.Item {
    RpcHeaders responseHeaders();

    List<String> credentialHeaders();

    void bind(HttpBinding protocol);
  }

  private static volatile @Nullable Predicate<RpcChannel> idleTest;
  private static volatile @Nullable Function<RpcEndpoint, Endpoint> opener;
  private static volatile @Nullable Overlayer overlayer;

  private Hosts() {}

  /** Called as {@link RpcEndpoint} is loaded, which alone can see inside an endpoint. */
  public static void openEndpointsWith(Function<RpcEndpoint, Endpoint> given, Overlayer laying) {
    opener = given;
    overlayer = laying;
  }

  /** Called as {@link RpcChannel} is loaded. */
  public static void testChannelsWith(Predicate<RpcChannel> given) {
    idleTest = given;
  }

  /**
   * Another endpoint, which serves the same methods only as the overlay translates to them. The two
   * share their rate limits, running calls and memory budget, but no hub.
   */
  public static RpcEndpoint withOverlay(
      RpcEndpoint endpoint, RpcDialect dialect, Function<Underlay, Overlay> overlay) {
    return Objects.requireNonNull(overlayer).lay(endpoint, dialect, overlay);
  }

  /** Null unless {@link #withOverlay} has made it. */
  public static @Nullable Overlay overlay(RpcEndpoint endpoint) {
    return open(endpoint).overlay();
  }

  /** Whether the endpoint's protocol demands a defence against DNS rebinding on every address. */
  public static boolean isStrictAboutOrigins(RpcEndpoint endpoint) {
    return overlay(endpoint) != null;
  }

  public static MemoryBudget budget(RpcEndpoint endpoint) {
    return open(endpoint).budget();
  }

  /**
   * Captures this thread's thread-locals and class loader, for a host that serves a request or
   * opens a connection on another thread than the one it arrived on. They travel with the remote
   * and its copies.
   */
  public static RpcRemote withContext(RpcEndpoint endpoint, RpcRemote remote) {
    // An I/O thread has nothing of the application's, and must not run its hooks.
    return IoThread.isCurrent() ? remote : open(endpoint).withContext(remote);
  }

  /** Throws {@link IllegalStateException} if the endpoint cannot serve in a client's dialect. */
  public static void check(RpcEndpoint endpoint, RpcDialect dialect) {
    open(endpoint).check(dialect);
  }

  /** Returns whether any method may run on an {@link IoThread}, and logs why named ones may not. */
  public static boolean prepareForIoThreads(RpcEndpoint endpoint) {
    return open(endpoint).prepareForIoThreads();
  }

  /** Whether this is an {@link IoThread}, and the exchange of this message may run on it. */
  public static boolean mayRunHere(RpcEndpoint endpoint, byte[] message) {
    return IoThread.isCurrent() && open(endpoint).mayRunOnIoThread(message);
  }

  /** The methods that it serves under their own names. */
  public static List<MethodSpec<?>> methods(RpcEndpoint endpoint) {
    return open(endpoint).methods();
  }

  public static boolean authenticates(RpcEndpoint endpoint) {
    return open(endpoint).challenge().isPresent();
  }

  /** The value of {@code WWW-Authenticate} for a 401. */
  public static String challenge(RpcEndpoint endpoint) {
    return open(endpoint).challenge().orElse("Bearer");
  }

  /** Has an exchange that has not run yet ask the protocol how its message is served. */
  public static void bind(RpcExchange exchange, HttpBinding protocol) {
    ((Exchange) exchange).bind(protocol);
  }

  /** The response's headers so far. */
  public static RpcHeaders responseHeaders(RpcExchange exchange) {
    return ((Exchange) exchange).responseHeaders();
  }

  /** The names of the headers that the authenticator looked for in this request. */
  public static List<String> credentialHeaders(RpcExchange exchange) {
    return ((Exchange) exchange).credentialHeaders();
  }

  /** Whether no call is in flight either way, apart from streams that this side reads. */
  public static boolean isIdle(RpcChannel channel) {
    return Objects.requireNonNull(idleTest).test(channel);
  }

  private static Endpoint open(RpcEndpoint endpoint) {
    return Objects.requireNonNull(opener).apply(endpoint);
  }
}
