package io.stubwright.it.servlet;

import jakarta.servlet.ServletContainerInitializer;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A real servlet container on loopback, with five threads for requests, a plain port for HTTP/1.1
 * and a TLS port that offers HTTP/2. Each starts once, and tests deploy applications into it.
 */
public enum Container {
  TOMCAT,
  JETTY;

  public static final int THREADS = 5;

  private static final AtomicInteger DEPLOYED = new AtomicInteger();

  /** What the two have in common. */
  interface Server {
    int port(boolean tls);

    /** Returns what undeploys the application. */
    AutoCloseable deploy(String contextPath, ServletContainerInitializer application)
        throws Exception;
  }

  /** A running application, under a context path of its own. Closing undeploys it. */
  public record Application(int port, int tlsPort, String contextPath, AutoCloseable deployment)
      implements AutoCloseable {
    public URI uri(String path) {
      return URI.create("http://127.0.0.1:" + port + contextPath + path);
    }

    public URI tlsUri(String path) {
      return URI.create("https://127.0.0.1:" + tlsPort + contextPath + path);
    }

    @Override
    public void close() {
      try {
        deployment.close();
      } catch (Exception failure) {
        throw new IllegalStateException(failure);
      }
    }
  }

  public Application start(ServletContainerInitializer application) throws Exception {
    Server server = this == TOMCAT ? EmbeddedTomcat.shared() : EmbeddedJetty.shared();
    String contextPath = "/app" + DEPLOYED.incrementAndGet();
    return new Application(
        server.port(false),
        server.port(true),
        contextPath,
        server.deploy(contextPath, application));
  }
}
