package io.stubwright.spring.internal.actuator;

import io.stubwright.spring.internal.server.HostLifecycle;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.health.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The health indicator for Boot 3. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass({HealthIndicator.class, ConditionalOnEnabledHealthIndicator.class})
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public class Boot3HealthConfiguration {
  @Bean
  @ConditionalOnEnabledHealthIndicator("stubwright")
  @ConditionalOnMissingBean(name = "stubwrightHealthIndicator")
  HealthIndicator stubwrightHealthIndicator(ObjectProvider<HostLifecycle> host) {
    return () -> {
      HealthReport report = HealthReport.of(host);
      return Health.status(report.status()).withDetails(report.details()).build();
    };
  }
}
