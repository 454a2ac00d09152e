package io.stubwright.testkit;

import io.stubwright.RpcChannel;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcInProcess;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcSession;
import io.stubwright.RpcTransport;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/**
 * The copy of the endpoint that the kit observes, with the sessions and connections of one test.
 */
final class WatchedEndpoint {
  final RpcEndpoint endpoint;
  private final Supplier<OutcomeLog> outcomes;
  private final Map<ClientIdentity, RpcInProcess> oneWay = new HashMap<>();
  private final List<RpcChannel> connections = new CopyOnWriteArrayList<>();

  /**
   * The check waits for each connection's disconnect hook, because its notifications can still run
   * after it has closed.
   */
  private final Queue<Runnable> awaitedDisconnects = new ConcurrentLinkedQueue<>();

  WatchedEndpoint(RpcEndpoint.Builder watched, Supplier<OutcomeLog> outcomes) {
    this.endpoint = watched.onDisconnect(this::disconnected).build();
    this.outcomes = outcomes;
  }

  RpcTransport session(ClientIdentity identity) {
    return oneWay.computeIfAbsent(identity, this::open);
  }

  RpcChannel connect(ClientIdentity identity, RpcEndpoint callbacks) {
    RpcPrincipal principal = identity.principal;
    RpcEndpoint server =
        principal == null
            ? endpoint
            : endpoint.toBuilder().authenticator(remote -> principal).build();
    RpcChannel connection =
        RpcChannel.inProcess(
            server,
            callbacks,
            identity.headers,
            Objects.requireNonNullElse(identity.dialect, callbacks.dialect()));
    awaitedDisconnects.add(outcomes.get().startWork());
    connections.add(connection);
    return connection;
  }

  void disconnect() {
    connections.forEach(RpcChannel::close);
  }

  void close() {
    oneWay.values().forEach(RpcInProcess::close);
  }

  private void disconnected(RpcSession session) {
    // Only a connection over a socket has an address, and the kit did not open that one.
    Runnable end = session.remote().address().isEmpty() ? awaitedDisconnects.poll() : null;
    if (end != null) {
      end.run();
    }
  }

  private RpcInProcess open(ClientIdentity identity) {
    // Counted on the client, because an async call may not have reached the endpoint when the test
    // ends.
    RpcInProcess transport =
        RpcTransport.inProcess(endpoint)
            .withHeaders(identity.headers)
            .withDialect(Objects.requireNonNullElse(identity.dialect, endpoint.dialect()))
            .withInterceptor(
                (call, next) -> {
                  Runnable done = outcomes.get().startWork();
                  return next.proceed().whenComplete((result, failure) -> done.run());
                });
    return identity.principal == null ? transport : transport.withPrincipal(identity.principal);
  }
}
