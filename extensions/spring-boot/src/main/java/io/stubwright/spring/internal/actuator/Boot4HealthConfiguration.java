package io.stubwright.spring.internal.actuator;

import io.stubwright.spring.internal.server.HostLifecycle;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The health indicator for Boot 4, which has moved these types to other packages. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(HealthIndicator.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public class Boot4HealthConfiguration {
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
