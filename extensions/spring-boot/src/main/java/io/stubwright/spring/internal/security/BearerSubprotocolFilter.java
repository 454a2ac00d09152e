package io.stubwright.spring.internal.security;

import io.stubwright.spring.internal.web.OwnServlet;
import io.stubwright.ws.internal.protocol.HandshakeRefusal;
import io.stubwright.ws.internal.protocol.HandshakeRequest;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;

/**
 * Shows Spring Security a handshake's token as an {@code Authorization} header. A browser can set
 * no header on a WebSocket, so the explorer and the TypeScript client send it as a subprotocol.
 */
final class BearerSubprotocolFilter implements Filter, Ordered {
  private final OwnServlet servlet;

  BearerSubprotocolFilter(OwnServlet servlet) {
    this.servlet = servlet;
  }

  /** Well before Spring Security's filters, which are at -100 unless the application moves them. */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE + 100;
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest http = (HttpServletRequest) request;
    Optional<String> token = servlet.serves(http) ? authorization(http) : Optional.empty();
    chain.doFilter(token.isPresent() ? new WithToken(http, token.get()) : request, response);
  }

  /** Empty also for two tokens or a malformed one, which the host refuses and explains. */
  private static Optional<String> authorization(HttpServletRequest request) {
    try {
      return HandshakeRequest.authorizationIn(
              Collections.list(request.getHeaders("Sec-WebSocket-Protocol")))
          .filter(text -> text.chars().noneMatch(Character::isISOControl));
    } catch (HandshakeRefusal malformed) {
      return Optional.empty();
    }
  }

  /** The token wins over a header, as it does in the host. */
  private static final class WithToken extends HttpServletRequestWrapper {
    private final String authorization;

    WithToken(HttpServletRequest request, String authorization) {
      super(request);
      this.authorization = authorization;
    }

    @Override
    public @Nullable String getHeader(String name) {
      return isAuthorization(name) ? authorization : super.getHeader(name);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
      return isAuthorization(name)
          ? Collections.enumeration(List.of(authorization))
          : super.getHeaders(name);
    }

    @Override
    public Enumeration<String> getHeaderNames() {
      List<String> names = Collections.list(super.getHeaderNames());
      if (names.stream().noneMatch(WithToken::isAuthorization)) {
        names.add(HttpHeaders.AUTHORIZATION);
      }
      return Collections.enumeration(names);
    }

    private static boolean isAuthorization(String name) {
      return HttpHeaders.AUTHORIZATION.equalsIgnoreCase(name);
    }
  }
}
