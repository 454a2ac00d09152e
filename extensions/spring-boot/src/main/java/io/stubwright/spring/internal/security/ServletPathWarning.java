package io.stubwright.spring.internal.security;

import io.stubwright.spring.RpcController;
import io.stubwright.spring.internal.server.Endpoints;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.env.Environment;

/**
 * Warns if Spring MVC has a servlet path. Spring Security 7 then puts that path before each pattern
 * that is given as a string, so a rule for our path guards nothing. Version 6 refuses such patterns
 * at the first request.
 */
final class ServletPathWarning implements SmartInitializingSingleton {
  private final Endpoints endpoints;
  private final Environment environment;

  ServletPathWarning(Endpoints endpoints, Environment environment) {
    this.endpoints = endpoints;
    this.environment = environment;
  }

  @Override
  public void afterSingletonsInstantiated() {
    String servletPath = environment.getProperty("spring.mvc.servlet.path", "/");
    if (servletPath.length() > 1 && !endpoints.byPath().isEmpty()) {
      LoggerFactory.getLogger(RpcController.class)
          .warn(
              "spring.mvc.servlet.path is {}, so Spring Security's patterns that are given as"
                  + " strings do not match the JSON-RPC paths {}. Write their rules with"
                  + " PathPatternRequestMatcher.withDefaults().matcher(path), or use"
                  + " server.servlet.context-path in its place.",
              servletPath,
              endpoints.byPath().keySet());
    }
  }
}
