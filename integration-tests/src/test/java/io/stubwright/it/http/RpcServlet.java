package io.stubwright.it.http;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.RpcHttpHandler;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The servlet that the manual shows. */
final class RpcServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  private final transient RpcHttpHandler handler;

  RpcServlet(RpcHttpHandler handler) {
    this.handler = handler;
  }

  @Override
  protected void service(HttpServletRequest in, HttpServletResponse out) throws IOException {
    Map<String, List<String>> received = new HashMap<>();
    for (String name : Collections.list(in.getHeaderNames())) {
      received.put(name, Collections.list(in.getHeaders(name)));
    }
    RpcRemote remote =
        RpcRemote.of(RpcHeaders.received(received))
            .withAddress(InetAddress.getByName(in.getRemoteAddr()));
    handler.handle(
        new RpcHttpHandler.Request(
            in.getMethod(), in.getQueryString(), remote, in.getInputStream()),
        (status, headers, length) -> {
          out.setStatus(status);
          headers.forEach(out::addHeader);
          if (length > 0) {
            out.setContentLengthLong(length);
          }
          return out.getOutputStream();
        });
  }
}
