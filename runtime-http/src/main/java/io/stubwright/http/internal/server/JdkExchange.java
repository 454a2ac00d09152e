package io.stubwright.http.internal.server;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsExchange;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.RpcHttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLPeerUnverifiedException;

/** An exchange of the JDK's server, as a request and as the stream of its response. */
public final class JdkExchange extends OutputStream implements ResponseSink {
  private interface Write {
    void run() throws IOException;
  }

  private final HttpExchange exchange;
  private final WriteWatch watch;
  private boolean bodiless;

  public JdkExchange(HttpExchange exchange, WriteWatch watch) {
    this.exchange = exchange;
    this.watch = watch;
  }

  public RpcHttpExchange adapted() {
    RpcRemote remote =
        RpcRemote.of(RpcHeaders.received(exchange.getRequestHeaders()))
            .withAddress(exchange.getRemoteAddress().getAddress());
    return new BlockingExchange(
        exchange.getRequestMethod(),
        exchange.getRequestURI().getPath(),
        exchange.getRequestURI().getRawQuery(),
        exchange instanceof HttpsExchange secure ? remote.withCertificates(chain(secure)) : remote,
        exchange.getRequestBody(),
        this);
  }

  @Override
  public OutputStream start(int status, RpcHeaders headers, long length) throws IOException {
    headers.forEach(exchange.getResponseHeaders()::add);
    if (watch.isDraining()) {
      exchange.getResponseHeaders().set("Connection", "close");
    }
    bodiless = length == 0 || exchange.getRequestMethod().equals("HEAD");
    // To the JDK, 0 means chunked and -1 means no body.
    watched(() -> exchange.sendResponseHeaders(status, bodiless ? -1 : Math.max(length, 0)));
    return this;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    for (int done = 0; done < length; done += RequestLimits.PIECE_BYTES) {
      int start = from + done;
      int size = Math.min(RequestLimits.PIECE_BYTES, length - done);
      watched(() -> exchange.getResponseBody().write(bytes, start, size));
    }
  }

  @Override
  public void flush() throws IOException {
    watched(exchange.getResponseBody()::flush);
  }

  @Override
  public void close() throws IOException {
    watched(bodiless ? exchange::close : exchange.getResponseBody()::close);
    watch.answered();
  }

  private void watched(Write write) throws IOException {
    // An interrupt that a method left behind would close the socket.
    boolean interrupted = Thread.interrupted();
    try {
      watch.beginWrite();
      write.run();
    } finally {
      watch.endWrite();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static List<X509Certificate> chain(HttpsExchange exchange) {
    try {
      List<X509Certificate> chain = new ArrayList<>();
      for (Certificate certificate : exchange.getSSLSession().getPeerCertificates()) {
        if (certificate instanceof X509Certificate x509) {
          chain.add(x509);
        }
      }
      return chain;
    } catch (SSLPeerUnverifiedException none) {
      return List.of();
    }
  }
}
