package io.stubwright.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.ObservationView;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.spring.Fixtures.Greeter;
import io.stubwright.ws.RpcWsClient;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.http.server.observation.ServerRequestObservationContext;
import org.springframework.web.filter.ServerHttpObservationFilter;

class ObservationsTest {
  static class Observed {
    @Bean
    MeterRegistry meters() {
      return new SimpleMeterRegistry();
    }

    @Bean
    ObservationRegistry observations() {
      ObservationRegistry registry = ObservationRegistry.create();
      registry.observationConfig().observationHandler(context -> true);
      return registry;
    }

    @Bean
    ServerHttpObservationFilter requests(ObservationRegistry observations) {
      return new ServerHttpObservationFilter(observations);
    }

    /** Answers with the current observation and its ancestors. */
    @Bean
    @RpcController
    Greeter greeter(ObservationRegistry observations) {
      return () ->
          Stream.<ObservationView>iterate(
                  observations.getCurrentObservation(),
                  Objects::nonNull,
                  child -> child.getContextView().getParentObservation())
              .map(ObservationView::getContextView)
              .map(
                  context ->
                      context instanceof ServerRequestObservationContext http
                          ? "request for " + http.getPathPattern()
                          : context.getName())
              .collect(Collectors.joining(" in "));
    }
  }

  @Test
  void aCallIsPartOfItsRequestsTraceButNotOfItsHandshakes() {
    try (RunningApplication app = RunningApplication.of(Observed.class);
        RpcHttpClient http = RpcHttpClient.builder(app.uri("http", "/rpc")).build();
        RpcWsClient socket = RpcWsClient.builder(app.uri("ws", "/rpc")).connect()) {
      assertThat(new Fixtures_GreeterClient(http).greet())
          .isEqualTo("jsonrpc.server in request for /rpc");
      assertThat(new Fixtures_GreeterClient(socket).greet()).isEqualTo("jsonrpc.server");
    }
  }
}
