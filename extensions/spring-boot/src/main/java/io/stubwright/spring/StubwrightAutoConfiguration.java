package io.stubwright.spring;

import io.stubwright.spring.internal.actuator.Boot3HealthConfiguration;
import io.stubwright.spring.internal.actuator.Boot4HealthConfiguration;
import io.stubwright.spring.internal.actuator.MetricsConfiguration;
import io.stubwright.spring.internal.client.ClientRegistrar;
import io.stubwright.spring.internal.properties.StubwrightProperties;
import io.stubwright.spring.internal.security.SecurityConfiguration;
import io.stubwright.spring.internal.server.ServerConfiguration;
import io.stubwright.spring.internal.transaction.TransactionConfiguration;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Import;

/** Sets up controllers and clients. Spring Boot applies it unless the application excludes it. */
@AutoConfiguration
@EnableConfigurationProperties(StubwrightProperties.class)
@Import({
  ServerConfiguration.class,
  ClientRegistrar.class,
  SecurityConfiguration.class,
  TransactionConfiguration.class,
  MetricsConfiguration.class,
  Boot3HealthConfiguration.class,
  Boot4HealthConfiguration.class
})
public final class StubwrightAutoConfiguration {
  StubwrightAutoConfiguration() {}
}
