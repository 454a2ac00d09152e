package io.stubwright.spring.internal.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Proxy;

/** Stand-ins for a request and a response that are complete. Made at start-up; they only throw. */
final class Ended {
  final HttpServletRequest request = refusing(HttpServletRequest.class);
  final HttpServletResponse response = refusing(HttpServletResponse.class);

  private static <T> T refusing(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              throw new IllegalStateException("The HTTP request of this call is already complete");
            }));
  }
}
