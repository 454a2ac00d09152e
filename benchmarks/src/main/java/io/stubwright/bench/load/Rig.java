package io.stubwright.bench.load;

import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.ws.RpcWsClient;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One endpoint, served over HTTP and WebSocket. */
final class Rig implements Work, AutoCloseable {
  static final int SLOW_MILLIS = 10;

  final RpcEndpoint endpoint;
  final LongAdder openStreams = new LongAdder();
  private final Servers servers;

  Rig(Servers.Kind kind, int maxConcurrentCalls) {
    endpoint =
        RpcEndpoint.builder()
            .add(new WorkDispatcher(this))
            .maxConcurrentCalls(maxConcurrentCalls)
            .subscriptions((session, pattern) -> true)
            .build();
    servers = Servers.start(kind, endpoint);
  }

  RpcHttpClient httpClient() {
    return RpcHttpClient.builder(servers.http()).build();
  }

  RpcWsClient connect(Tally deliveries) {
    RpcEndpoint callbacks =
        RpcEndpoint.builder().add(new ListenerDispatcher(new Subscriber(deliveries))).build();
    return RpcWsClient.builder(servers.webSocket()).endpoint(callbacks).connect();
  }

  Listener topic() {
    return new ListenerClient(endpoint.hub().topic("ticks.all"));
  }

  @Override
  public String echo(String token) {
    return token;
  }

  @Override
  public String slow(String token) {
    pause(TimeUnit.MILLISECONDS.toNanos(SLOW_MILLIS));
    return token;
  }

  @Override
  public Stream<String> count(String token, int items) {
    openStreams.increment();
    return IntStream.range(0, items).mapToObj(i -> token + i).onClose(openStreams::decrement);
  }

  @Override
  public String callBack(String token) {
    return new ListenerClient(RpcContext.current().session().peer()).echo(token);
  }

  static void pause(long nanos) {
    long end = System.nanoTime() + nanos;
    for (long left = nanos; left > 0; left = end - System.nanoTime()) {
      LockSupport.parkNanos(left);
    }
  }

  @Override
  public void close() {
    servers.closer().run();
  }
}
