package io.stubwright.spring.internal.actuator;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.ObservationView;
import io.stubwright.RpcThreadContext;
import io.stubwright.ws.internal.protocol.HandshakeRequest;
import org.springframework.http.server.observation.ServerRequestObservationContext;

/**
 * Carries Spring's observation of the HTTP request, so that its calls are in the same trace. That
 * of a handshake is left behind, or all calls of a connection would make one endless trace.
 */
final class RequestSpanCarrier implements RpcThreadContext {
  private static final Snapshot NOTHING = () -> () -> {};

  private final ObservationRegistry observations;

  RequestSpanCarrier(ObservationRegistry observations) {
    this.observations = observations;
  }

  @Override
  public Snapshot capture() {
    // The current observation may be a filter's, which ends before the calls run.
    ObservationView view = observations.getCurrentObservation();
    while (view instanceof Observation observation) {
      if (observation.getContext() instanceof ServerRequestObservationContext http) {
        var request = http.getCarrier();
        boolean handshake = request != null && HandshakeRequest.isMeant(request::getHeader);
        return handshake ? NOTHING : observation::openScope;
      }
      view = observation.getContext().getParentObservation();
    }
    return NOTHING;
  }
}
