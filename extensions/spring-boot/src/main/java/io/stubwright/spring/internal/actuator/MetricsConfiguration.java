package io.stubwright.spring.internal.actuator;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import io.stubwright.micrometer.RpcMicrometer;
import io.stubwright.spring.RpcClientCustomizer;
import io.stubwright.spring.RpcEndpointCustomizer;
import io.stubwright.spring.internal.server.CustomizerOrder;
import java.util.Optional;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;

/**
 * Records calls in the application's registry. It asks for the bean when it needs it, because the
 * auto-configurations to wait for have other names in each version of Boot.
 */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(MeterRegistry.class)
public class MetricsConfiguration {
  @Bean
  @Order(CustomizerOrder.METRICS)
  RpcEndpointCustomizer stubwrightEndpointMetrics(BeanFactory beans) {
    return (path, endpoint) ->
        recorder(beans)
            .ifPresent(
                meters ->
                    meters
                        .withTag("endpoint", path)
                        .instrument(endpoint)
                        .threadContext(new RequestSpanCarrier(observations(beans))));
  }

  @Bean
  @Order(CustomizerOrder.METRICS)
  RpcClientCustomizer stubwrightClientMetrics(BeanFactory beans) {
    // Calls to peers share these meters, and Prometheus wants the same tag keys on all of them.
    return (name, client) ->
        recorder(beans)
            .ifPresent(
                meters -> client.interceptor(meters.withTag("endpoint", name).clientInterceptor()));
  }

  private static Optional<RpcMicrometer> recorder(BeanFactory beans) {
    return Optional.ofNullable(beans.getBeanProvider(MeterRegistry.class).getIfUnique())
        .map(meters -> RpcMicrometer.of(meters, observations(beans)));
  }

  private static ObservationRegistry observations(BeanFactory beans) {
    return beans
        .getBeanProvider(ObservationRegistry.class)
        .getIfUnique(() -> ObservationRegistry.NOOP);
  }
}
