package io.stubwright.it.ws;

import io.stubwright.it.servlet.Container;
import io.stubwright.servlet.RpcServletHost;
import jakarta.servlet.ServletContext;
import java.net.URI;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** A servlet host with a mount at {@code /rpc}, in an application of its own. */
record Deployed(Container.Application application, RpcServletHost host) implements AutoCloseable {
  static Deployed in(
      Container container, RpcServletHost.Builder options, Consumer<ServletContext> setUp)
      throws Exception {
    AtomicReference<RpcServletHost> host = new AtomicReference<>();
    Container.Application application =
        container.start(
            (classes, context) -> {
              setUp.accept(context);
              host.set(options.register(context));
            });
    return new Deployed(application, host.get());
  }

  int port() {
    return application.port();
  }

  String path() {
    return application.contextPath() + "/rpc";
  }

  URI uri() {
    return URI.create("ws://127.0.0.1:" + port() + path());
  }

  @Override
  public void close() {
    host.close();
    application.close();
  }
}
