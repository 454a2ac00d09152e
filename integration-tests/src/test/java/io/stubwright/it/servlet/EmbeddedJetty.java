package io.stubwright.it.servlet;

import io.stubwright.it.http.Certificates;
import jakarta.servlet.ServletContainerInitializer;
import org.eclipse.jetty.alpn.server.ALPNServerConnectionFactory;
import org.eclipse.jetty.ee10.servlet.ErrorPageErrorHandler;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.websocket.jakarta.server.config.JakartaWebSocketServletContainerInitializer;
import org.eclipse.jetty.http2.server.HTTP2ServerConnectionFactory;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.server.handler.ContextHandlerCollection;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;

/** Its threads are daemons, so it runs until the tests end. */
final class EmbeddedJetty implements Container.Server {
  private static final int SELECTORS = 2;
  private static EmbeddedJetty shared;

  private final ContextHandlerCollection applications = new ContextHandlerCollection();
  private final ServerConnector plain;
  private final ServerConnector secure;

  private EmbeddedJetty() throws Exception {
    QueuedThreadPool threads = new QueuedThreadPool(Container.THREADS + SELECTORS);
    threads.setDaemon(true);
    threads.setReservedThreads(0);
    Server jetty = new Server(threads, new ScheduledExecutorScheduler("jetty-timer", true), null);
    SslContextFactory.Server tls = new SslContextFactory.Server();
    tls.setSslContext(Certificates.server());
    tls.setWantClientAuth(true);
    HttpConfiguration https = new HttpConfiguration();
    https.addCustomizer(new SecureRequestCustomizer(false));
    plain = listen(jetty, new HttpConnectionFactory());
    secure =
        listen(
            jetty,
            new SslConnectionFactory(tls, "alpn"),
            new ALPNServerConnectionFactory(),
            new HTTP2ServerConnectionFactory(https),
            new HttpConnectionFactory(https));
    jetty.setHandler(applications);
    jetty.start();
  }

  static synchronized EmbeddedJetty shared() throws Exception {
    if (shared == null) {
      shared = new EmbeddedJetty();
    }
    return shared;
  }

  private static ServerConnector listen(Server jetty, ConnectionFactory... protocols) {
    ServerConnector connector = new ServerConnector(jetty, 0, 1, protocols);
    connector.setHost("127.0.0.1");
    jetty.addConnector(connector);
    return connector;
  }

  @Override
  public int port(boolean tls) {
    return (tls ? secure : plain).getLocalPort();
  }

  @Override
  public AutoCloseable deploy(String contextPath, ServletContainerInitializer application)
      throws Exception {
    ServletContextHandler context = new ServletContextHandler(contextPath);
    JakartaWebSocketServletContainerInitializer.configure(context, null);
    context.addServletContainerInitializer(application);
    context.addServlet(new ErrorPage(), ErrorPage.PATH);
    ErrorPageErrorHandler errors = new ErrorPageErrorHandler();
    errors.addErrorPage(400, 599, ErrorPage.PATH);
    context.setErrorHandler(errors);
    applications.addHandler(context);
    AutoCloseable undeploy =
        () -> {
          context.stop();
          applications.removeHandler(context);
        };
    try {
      context.start();
    } catch (Exception failure) {
      undeploy.close();
      throw failure;
    }
    return undeploy;
  }
}
