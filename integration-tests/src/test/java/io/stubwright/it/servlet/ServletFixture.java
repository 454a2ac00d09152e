package io.stubwright.it.servlet;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.contract.LabService;
import io.stubwright.it.http.PlainHttp;
import io.stubwright.it.http.RawSocket;
import io.stubwright.servlet.RpcServletHost;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.api.AfterEach;

/** Services, and applications and clients that are closed after each test. */
abstract class ServletFixture {
  static final String EVENTS = "Accept: text/event-stream";

  final LabService lab = new LabService();
  final DeskService desk = new DeskService();
  RpcServletHost host;
  Container.Application application;
  private final Deque<AutoCloseable> resources = new ArrayDeque<>();

  static void addFilter(ServletContext context, boolean async, Filter filter) {
    FilterRegistration.Dynamic added = context.addFilter(filter.toString(), filter);
    added.setAsyncSupported(async);
    added.addMappingForUrlPatterns(null, true, "/*");
  }

  final RpcEndpoint.Builder endpoint() {
    return lab.endpoint().add(new DeskDispatcher(desk));
  }

  final RpcServletHost.Builder host() {
    return host(endpoint());
  }

  final RpcServletHost.Builder host(RpcEndpoint.Builder endpoint) {
    return RpcServletHost.builder().mount("/rpc", endpoint.build()).closeGrace(Duration.ZERO);
  }

  /** Returns the address of {@code /rpc}. */
  final URI start(Container container, RpcServletHost.Builder builder, Filter... filters)
      throws Exception {
    return start(container, builder, true, filters);
  }

  final URI start(
      Container container, RpcServletHost.Builder builder, boolean async, Filter... filters)
      throws Exception {
    application =
        closeAfter(
            container.start(
                (classes, context) -> {
                  desk.loaderOfApplication = Thread.currentThread().getContextClassLoader();
                  for (Filter filter : filters) {
                    addFilter(context, async, filter);
                  }
                  host = builder.register(context);
                }));
    return application.uri("/rpc");
  }

  final RpcHttpClient connect(URI uri) {
    return closeAfter(RpcHttpClient.builder(uri).build());
  }

  /** Sends a call on a connection of its own, and reads nothing. */
  final RawSocket send(URI uri, String method, String params, String... headerLines)
      throws IOException {
    String body = PlainHttp.call(method, params);
    RawSocket socket = sendHead(uri, body.length(), headerLines);
    socket.write(body);
    return socket;
  }

  final RawSocket sendHead(URI uri, int length, String... headerLines) throws IOException {
    RawSocket socket = closeAfter(new RawSocket(uri));
    String start = "POST " + uri.getPath() + " HTTP/1.1\r\nHost: " + uri.getAuthority();
    socket.write(RawSocket.head(start, length, headerLines));
    return socket;
  }

  final <T extends AutoCloseable> T closeAfter(T resource) {
    resources.push(resource);
    return resource;
  }

  @AfterEach
  final void closeResources() throws Exception {
    lab.close();
    while (!resources.isEmpty()) {
      resources.pop().close();
    }
  }
}
