package io.stubwright.spring.internal.web;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;

/**
 * Tells Spring Security what CORS our paths have. It asks Spring MVC for a request's handler, and
 * would otherwise find none, or a catch-all with a {@code @CrossOrigin} of its own. Nothing is ever
 * dispatched through this mapping, since Spring MVC does not get our servlet's requests.
 */
public final class CorsHandlerMapping extends AbstractUrlHandlerMapping {
  private final OwnServlet servlet;
  private final CorsConfigurationSource mappings;

  public CorsHandlerMapping(OwnServlet servlet, CorsConfigurationSource mappings) {
    this.servlet = servlet;
    this.mappings = mappings;
    setOrder(HIGHEST_PRECEDENCE);
  }

  /** Spring MVC asks a handler that is such a source for its CORS configuration. */
  @Override
  protected @Nullable Object getHandlerInternal(HttpServletRequest request) {
    return servlet.serves(request) ? mappings : null;
  }
}
