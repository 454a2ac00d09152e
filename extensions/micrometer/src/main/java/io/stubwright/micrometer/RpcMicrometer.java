package io.stubwright.micrometer;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.observation.ObservationRegistry;
import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcEndpoint;

/**
 * Records the calls of endpoints and clients as meters and, if asked, as spans. Nothing that a peer
 * sends can make tags grow without bound. Immutable; recording does not block.
 *
 * <pre>{@code
 * RpcMicrometer.of(meters).instrument(RpcEndpoint.builder()).add(accounts).build();
 * }</pre>
 */
public final class RpcMicrometer {
  private final MeterRegistry meters;
  private final ObservationRegistry observations;
  private final Tags tags;

  private RpcMicrometer(MeterRegistry meters, ObservationRegistry observations, Tags tags) {
    this.meters = meters;
    this.observations = observations;
    this.tags = tags;
  }

  /** Meters only. */
  public static RpcMicrometer of(MeterRegistry meters) {
    return of(meters, ObservationRegistry.NOOP);
  }

  /**
   * Meters, and an observation for each call. With Micrometer Tracing's propagating handlers on the
   * registry, each is a span, and W3C trace context travels from client to server.
   */
  public static RpcMicrometer of(MeterRegistry meters, ObservationRegistry observations) {
    return new RpcMicrometer(meters, observations, Tags.empty());
  }

  /** A copy that adds this tag to its meters and spans, for example to tell endpoints apart. */
  public RpcMicrometer withTag(String key, String value) {
    return new RpcMicrometer(meters, observations, tags.and(key, value));
  }

  /**
   * Records the calls that an endpoint serves, refused ones too, its connections, and its calls to
   * peers. The span is current in the methods, and in the interceptors that are added after this.
   *
   * @return the same builder
   */
  public RpcEndpoint.Builder instrument(RpcEndpoint.Builder endpoint) {
    ConnectionGauge connections = ConnectionGauge.of(meters, tags);
    endpoint
        .observer(new ServerMeters(meters, tags))
        .onConnect(connections::opened)
        .onDisconnect(connections::closed)
        .peerInterceptor(clientInterceptor());
    if (tracing()) {
      ServerSpans spans = new ServerSpans(observations, tags);
      endpoint.observer(spans).interceptor(spans);
    }
    return endpoint;
  }

  /** Records a client's calls and sends their trace context. Give it to the client's builder. */
  public RpcClientInterceptor clientInterceptor() {
    return new ClientMetersAndSpans(meters, observations, tags);
  }

  /** {@code isNoop()} will not do: it is also true of a registry that gets its handlers later. */
  private boolean tracing() {
    return !observations.equals(ObservationRegistry.NOOP);
  }
}
