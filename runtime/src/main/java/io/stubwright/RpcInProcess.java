package io.stubwright;

import io.stubwright.internal.server.InProcessSender;
import io.stubwright.spi.Caller;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transport to an endpoint in this JVM, through real bytes. Calls behave as over HTTP: they have
 * headers, and a notification returns once it has run. But all share one session, which keeps its
 * state until it is closed. For calls both ways see {@link RpcChannel#inProcess}. Thread-safe.
 */
public final class RpcInProcess implements RpcTransports.Forwarding, AutoCloseable {
  private final RpcEndpoint endpoint;
  private final RpcDialect dialect;
  private final RpcHeaders headers;
  private final @Nullable RpcPrincipal principal;
  private final List<RpcClientInterceptor> interceptors;
  private final InProcessSender sender;
  private final RpcTransport client;

  RpcInProcess(RpcEndpoint endpoint) {
    this(endpoint, endpoint.dialect(), RpcHeaders.empty(), null, List.of());
  }

  private RpcInProcess(
      RpcEndpoint endpoint,
      RpcDialect dialect,
      RpcHeaders headers,
      @Nullable RpcPrincipal principal,
      List<RpcClientInterceptor> interceptors) {
    this.endpoint = endpoint;
    this.dialect = dialect;
    this.headers = headers;
    this.principal = principal;
    this.interceptors = interceptors;
    this.sender = new InProcessSender(endpoint.engine, headers, principal);
    this.client =
        RpcTransports.over(sender, endpoint.limits(), dialect, interceptors, Duration.ZERO);
  }

  /** A copy, with a session of its own, that also sends these headers. */
  public RpcInProcess withHeaders(RpcHeaders more) {
    return new RpcInProcess(endpoint, dialect, headers.with(more), principal, interceptors);
  }

  /** A copy, with a session of its own, that calls as this principal past the authenticator. */
  public RpcInProcess withPrincipal(RpcPrincipal principal) {
    return new RpcInProcess(endpoint, dialect, headers, principal, interceptors);
  }

  /** A copy, with a session of its own, that calls in this dialect and not in the endpoint's. */
  public RpcInProcess withDialect(RpcDialect dialect) {
    return new RpcInProcess(endpoint, dialect, headers, principal, interceptors);
  }

  /** A copy, with a session of its own, that has one more interceptor. */
  public RpcInProcess withInterceptor(RpcClientInterceptor interceptor) {
    List<RpcClientInterceptor> more = new ArrayList<>(interceptors);
    more.add(interceptor);
    return new RpcInProcess(endpoint, dialect, headers, principal, more);
  }

  @Override
  public Caller caller() {
    return client.caller();
  }

  /**
   * Ends the session, and later calls fail. Calls that are still open go on, and the session's
   * dependencies close when they have ended. If none is open, this blocks for up to five seconds
   * while work after replies ends and the dependencies close.
   */
  @Override
  public void close() {
    sender.close();
  }
}
