package io.stubwright.spring.internal.web;

import io.stubwright.internal.net.OriginPolicy;
import io.stubwright.ws.internal.protocol.HandshakeRequest;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.cors.CorsProcessor;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.cors.DefaultCorsProcessor;

/**
 * Applies Spring MVC's CORS mappings where no earlier filter has answered. It also holds to the
 * outcome what a browser sends with cookies and no preflight: WebSocket handshakes and forms. At
 * MCP's path it does so for every request that has an origin, as that protocol demands.
 */
public final class SpringCorsFilter implements Filter {
  private final CorsProcessor processor = new DefaultCorsProcessor();
  private final CorsConfigurationSource mappings;
  private final @Nullable String mcpPath;

  public SpringCorsFilter(CorsConfigurationSource mappings, @Nullable String mcpPath) {
    this.mcpPath = mcpPath;
    this.mappings = mappings;
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (admits((HttpServletRequest) request, (HttpServletResponse) response)) {
      chain.doFilter(request, response);
    }
  }

  private boolean admits(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    CorsConfiguration mapping = mappings.getCorsConfiguration(request);
    // The processor leaves alone a response that has CORS headers already.
    if (CorsUtils.isPreFlightRequest(request)) {
      processor.processRequest(mapping, request, response);
      return false;
    }
    if (mapping != null && !processor.processRequest(mapping, request, response)) {
      return false;
    }
    if ((request.getServletPath().equals(mcpPath) && isFromStranger(request, response, mapping))
        || (skipsPreflight(request)
            && CorsUtils.isCorsRequest(request)
            && !allows(request, response))) {
      response.setStatus(HttpServletResponse.SC_FORBIDDEN);
      response.setContentType("text/plain");
      response
          .getWriter()
          .print(
              "Spring's CORS configuration does not allow this origin. Name"
                  + " the origin there, and allow credentials if it sends cookies.");
      return false;
    }
    return true;
  }

  /** To Spring, a page that DNS rebinding has brought here has the application's own origin. */
  private static boolean isFromStranger(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable CorsConfiguration mapping) {
    String origin = request.getHeader(HttpHeaders.ORIGIN);
    if (origin == null
        || response.getHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN) != null
        || (mapping != null && mapping.checkOrigin(origin) != null)) {
      return false;
    }
    return OriginPolicy.canBeRebound(origin) || CorsUtils.isCorsRequest(request);
  }

  private static boolean skipsPreflight(HttpServletRequest request) {
    if (request.getMethod().equals("POST")) {
      return !StringUtils.startsWithIgnoreCase(request.getContentType(), "application/json");
    }
    return HandshakeRequest.isMeant(request::getHeader);
  }

  private static boolean allows(HttpServletRequest request, HttpServletResponse response) {
    String origin = response.getHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN);
    if (origin == null) {
      return false;
    }
    if (request.getHeader(HttpHeaders.COOKIE) != null) {
      return "true".equals(response.getHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_CREDENTIALS));
    }
    // A browser also sends a remembered password or a certificate by itself.
    return !origin.equals(CorsConfiguration.ALL) || request.getUserPrincipal() == null;
  }
}
