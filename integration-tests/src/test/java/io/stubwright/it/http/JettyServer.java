package io.stubwright.it.http;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpHandler;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.component.LifeCycle;

/** An endpoint in a servlet container. */
final class JettyServer implements AutoCloseable {
  /** Of each request so far. */
  final List<String> protocols = new CopyOnWriteArrayList<>();

  private final Server jetty = new Server();

  JettyServer(RpcEndpoint endpoint, ConnectionFactory... protocolStack) throws Exception {
    ServerConnector connector = new ServerConnector(jetty, protocolStack);
    connector.setHost("127.0.0.1");
    jetty.addConnector(connector);
    ServletContextHandler context = new ServletContextHandler();
    context.addServlet(new RpcServlet(RpcHttpHandler.builder(endpoint).build()), "/rpc");
    jetty.setHandler(
        new Handler.Wrapper(context) {
          @Override
          public boolean handle(Request request, Response response, Callback done)
              throws Exception {
            protocols.add(request.getConnectionMetaData().getProtocol());
            return super.handle(request, response, done);
          }
        });
    jetty.start();
  }

  URI uri() {
    return jetty.getURI().resolve("/rpc");
  }

  @Override
  public void close() {
    LifeCycle.stop(jetty);
  }
}
