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
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** A watched endpoint, and the sessions and connections that one test has with it. */
final class Sessions {
  final RpcEndpoint endpoint;
  private final Supplier<Ledger> ledger;
  private final Map<Visitor, RpcInProcess> oneWay = new HashMap<>();
  private final List<RpcChannel> connections = new CopyOnWriteArrayList<>();

  /** Notifications may run after a connection is closed, but not after its disconnect hook. */
  private final Queue<Runnable> awaitedEnds = new ConcurrentLinkedQueue<>();

  Sessions(RpcEndpoint.Builder watched, Supplier<Ledger> ledger) {
    this.endpoint = watched.onDisconnect(this::disconnected).build();
    this.ledger = ledger;
  }

  RpcTransport of(Visitor visitor) {
    return oneWay.computeIfAbsent(visitor, this::open);
  }

  RpcChannel connect(Visitor visitor, RpcEndpoint callbacks) {
    RpcPrincipal principal = visitor.principal;
    RpcEndpoint server =
        principal == null
            ? endpoint
            : endpoint.toBuilder().authenticator(remote -> principal).build();
    RpcChannel connection = RpcChannel.inProcess(server, callbacks, visitor.headers);
    awaitedEnds.add(ledger.get().startWork());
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
    Runnable end = session.remote().address().isEmpty() ? awaitedEnds.poll() : null;
    if (end != null) {
      end.run();
    }
  }

  private RpcInProcess open(Visitor visitor) {
    // A call that nobody awaits may not have reached the endpoint when its test ends.
    RpcInProcess transport =
        RpcTransport.inProcess(endpoint)
            .withHeaders(visitor.headers)
            .withInterceptor(
                (call, next) -> {
                  Runnable done = ledger.get().startWork();
                  return next.proceed().whenComplete((result, failure) -> done.run());
                });
    return visitor.principal == null ? transport : transport.withPrincipal(visitor.principal);
  }
}
