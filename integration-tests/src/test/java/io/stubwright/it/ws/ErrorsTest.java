package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcPrincipal;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.security.SecureRandom;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLContextSpi;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLServerSocketFactory;
import javax.net.ssl.SSLSessionContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import org.junit.jupiter.api.Test;

/** An {@code Error} is logged and costs one connection at most. */
class ErrorsTest extends WsFixture {
  private final AtomicBoolean failNext = new AtomicBoolean();

  private void failIfDue() {
    if (failNext.getAndSet(false)) {
      throw new OutOfMemoryError("as a test");
    }
  }

  @Test
  void anErrorWhileAcceptingClosesThatSocket() throws Exception {
    List<String> log = log();
    SSLContext failing =
        new SSLContext(new FailingTls(Identity.of("localhost").context()), null, "TLS") {};
    RpcWsServer server = start(server(lab.endpoint().build()).host("localhost").tls(failing));

    failNext.set(true);
    assertThat(raw(server).socket.getInputStream().read()).isEqualTo(-1);

    awaitWorking(connect(client(server).tls(Identity.anonymous())));
    assertThat(log).anyMatch(line -> line.contains("as a test"));
  }

  @Test
  void anErrorInTheAuthenticatorRefusesThatHandshake() throws Exception {
    RpcAuthenticator failing =
        remote -> {
          failIfDue();
          return RpcPrincipal.ANONYMOUS;
        };
    RpcWsServer server = serve(lab.endpoint().authenticator(failing).build());

    failNext.set(true);
    assertThat(raw(server).handshake("/rpc")).startsWith("HTTP/1.1 500");
    raw(server).upgrade().assertAlive();
  }

  @Test
  void anErrorWhileReconnectingIsOneFailedTry() {
    List<String> log = log();
    RpcEndpoint endpoint = lab.endpoint().build();
    RpcWsClient client =
        connect(
            client(serve(endpoint))
                .headers(
                    () -> {
                      failIfDue();
                      return RpcHeaders.empty();
                    }));

    failNext.set(true);
    onlySession(endpoint).close();

    eventually().until(() -> log.stream().anyMatch(line -> line.matches("ERROR.*as a test")));
    awaitWorking(client);
  }

  private final class FailingTls extends SSLContextSpi {
    private final SSLContext real;

    FailingTls(SSLContext real) {
      this.real = real;
    }

    @Override
    protected SSLEngine engineCreateSSLEngine() {
      failIfDue();
      return real.createSSLEngine();
    }

    @Override
    protected SSLEngine engineCreateSSLEngine(String host, int port) {
      return engineCreateSSLEngine();
    }

    @Override
    protected void engineInit(KeyManager[] keys, TrustManager[] trust, SecureRandom random) {}

    @Override
    protected SSLSocketFactory engineGetSocketFactory() {
      return real.getSocketFactory();
    }

    @Override
    protected SSLServerSocketFactory engineGetServerSocketFactory() {
      return real.getServerSocketFactory();
    }

    @Override
    protected SSLSessionContext engineGetServerSessionContext() {
      return real.getServerSessionContext();
    }

    @Override
    protected SSLSessionContext engineGetClientSessionContext() {
      return real.getClientSessionContext();
    }
  }
}
