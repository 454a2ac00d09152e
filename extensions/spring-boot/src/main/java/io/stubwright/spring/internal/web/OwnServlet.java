package io.stubwright.spring.internal.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;

/**
 * Tells the requests for our servlet from the application's others. Thread-safe. It depends on no
 * bean, so that a controller may depend on whatever uses it.
 */
public final class OwnServlet {
  private volatile Set<String> names = Set.of();

  public void registeredAs(Set<String> servletNames) {
    names = Set.copyOf(servletNames);
  }

  public boolean serves(HttpServletRequest request) {
    String name = request.getHttpServletMapping().getServletName();
    return name != null && names.contains(name);
  }
}
