package io.stubwright.spring.internal.security;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriUtils;

/** A request as it would be if its sender had posted to another path of our servlet. */
final class SupposedPost extends HttpServletRequestWrapper {
  private final String path;

  /** Its own, because Spring keeps the parsed path of the real request in an attribute. */
  private final Map<String, @Nullable Object> attributes = new HashMap<>();

  SupposedPost(HttpServletRequest real, String path) {
    super(real);
    this.path = path;
  }

  @Override
  public String getMethod() {
    return "POST";
  }

  @Override
  public String getRequestURI() {
    return getContextPath() + UriUtils.encodePath(path, StandardCharsets.UTF_8);
  }

  @Override
  public String getServletPath() {
    return path;
  }

  @Override
  public @Nullable String getQueryString() {
    return null;
  }

  @Override
  public @Nullable Object getAttribute(String name) {
    return attributes.get(name);
  }

  @Override
  public void setAttribute(String name, @Nullable Object value) {
    attributes.put(name, value);
  }

  @Override
  public void removeAttribute(String name) {
    attributes.remove(name);
  }
}
