package io.stubwright.spring.internal.security;

import io.stubwright.spring.internal.discovery.SetupException;
import io.stubwright.spring.internal.properties.StubwrightProperties;
import io.stubwright.spring.internal.server.Endpoints;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.env.Environment;

/**
 * Stops the start if Spring MVC has a servlet path. Spring Security 7 then puts that path before
 * each pattern that is given as a string, so a rule for our path guards nothing. Version 6 refuses
 * such patterns at the first request.
 */
final class ServletPathCheck implements SmartInitializingSingleton {
  private final Endpoints endpoints;
  private final StubwrightProperties properties;
  private final Environment environment;

  ServletPathCheck(Endpoints endpoints, StubwrightProperties properties, Environment environment) {
    this.endpoints = endpoints;
    this.properties = properties;
    this.environment = environment;
  }

  @Override
  public void afterSingletonsInstantiated() {
    String servletPath = environment.getProperty("spring.mvc.servlet.path", "/");
    if (servletPath.length() > 1
        && !endpoints.byPath().isEmpty()
        && !properties.server().allowMvcServletPath()) {
      throw new SetupException(
          ("spring.mvc.servlet.path is %s, so Spring Security's patterns that are given as strings"
                  + " may not guard the JSON-RPC paths %s.")
              .formatted(servletPath, endpoints.byPath().keySet()),
          "Use server.servlet.context-path in its place. Or write the rules for these paths with"
              + " PathPatternRequestMatcher.withDefaults().matcher(path), and then set"
              + " stubwright.server.allow-mvc-servlet-path=true.");
    }
  }
}
