package io.stubwright.spring.internal.web;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.web.filter.ServerHttpObservationFilter;

/** Names the path in Spring's own HTTP meters and spans, which would have it as {@code UNKNOWN}. */
public final class UriTagFilter implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest http = (HttpServletRequest) request;
    ServerHttpObservationFilter.findObservationContext(http)
        .ifPresent(observed -> observed.setPathPattern(http.getServletPath()));
    chain.doFilter(request, response);
  }
}
