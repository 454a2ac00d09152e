package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.restingValue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransportException;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsHandshakeException;
import io.stubwright.ws.RpcWsServer;
import java.net.InetAddress;
import java.net.ProxySelector;
import java.security.cert.CertificateExpiredException;
import java.time.Duration;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TlsTest extends WsFixture {
  private RpcWsServer.Builder secure(RpcEndpoint endpoint, Identity identity) throws Exception {
    return server(endpoint).host("localhost").tls(identity.context());
  }

  private RpcWsServer.Builder secure(RpcEndpoint endpoint) throws Exception {
    return secure(endpoint, Identity.of("localhost"));
  }

  private RpcWsClient.Builder trusting(RpcWsServer server) throws Exception {
    return client(server).tls(Identity.anonymous());
  }

  private RawSocket rawTls(int port, String protocol) throws Exception {
    SSLSocket socket =
        (SSLSocket)
            Identity.anonymous()
                .getSocketFactory()
                .createSocket(InetAddress.getLoopbackAddress(), port);
    socket.setEnabledProtocols(new String[] {protocol});
    return closeAfter(new RawSocket(socket));
  }

  @Test
  void callsOfAnySizeGoBothWays() throws Exception {
    RpcWsServer server = start(secure(lab.endpoint().build()));
    RpcWsClient client = connect(trusting(server));
    String large = "é🌍x".repeat(1_000_000);

    assertThat(server.uri("/rpc").getScheme()).isEqualTo("wss");
    assertThat(new LabClient(client).bounce(10)).isEqualTo(10);
    assertThat(new ConformanceClient(client).echo(large).equals(large)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
  void writingGoesOnAfterTheSocketWasFull(String protocol) throws Exception {
    RawSocket raw = rawTls(start(secure(lab.endpoint().build())).port(), protocol).upgrade();
    raw.sendJson("{'jsonrpc':'2.0','method':'lab.endless','params':[20000],'id':1}");
    long ahead = restingValue(lab.produced::get);

    for (int i = 0; i < ahead + 100; i++) {
      assertThat(raw.receive()).endsWith("xx\"}}");
    }
  }

  @Test
  void recordsMayComeByteByByte() throws Exception {
    FaultyProxy proxy = closeAfter(FaultyProxy.to(start(secure(lab.endpoint().build()))));
    proxy.up.drip = Duration.ofNanos(50_000);

    rawTls(proxy.address().getPort(), "TLSv1.3").upgrade().assertAlive();
  }

  @Test
  void aKeyUpdateIsFollowed() throws Exception {
    RawSocket raw = rawTls(start(secure(lab.endpoint().build())).port(), "TLSv1.3").upgrade();
    ((SSLSocket) raw.socket).startHandshake();

    raw.assertAlive();
    raw.assertAlive();
  }

  @Test
  void aRefusalIsARealStatusOverTlsToo() throws Exception {
    RpcWsServer server = start(secure(lab.endpoint().authenticator(remote -> null).build()));

    assertThat(rawTls(server.port(), "TLSv1.3").handshake("/rpc")).startsWith("HTTP/1.1 401");
    assertThatExceptionOfType(RpcWsHandshakeException.class).isThrownBy(trusting(server)::connect);
  }

  @Test
  void theClientChecksNameExpiryAndIssuer() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().build();

    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(trusting(start(secure(endpoint, Identity.of("other.test"))))::connect)
        .withMessageContaining("No subject alternative DNS name matching localhost");
    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(trusting(start(secure(endpoint, Identity.expired("localhost"))))::connect)
        .withRootCauseInstanceOf(CertificateExpiredException.class);
    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(client(start(secure(endpoint)))::connect)
        .withMessageContaining("certification path");
    assertThat(endpoint.sessions()).isEmpty();
  }

  @Test
  void aClientCertificateCanBeRequiredAndReachesTheSession() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().build();
    RpcWsServer server = start(secure(endpoint).requireClientCertificate());
    Identity ada = Identity.of("ada.test");

    assertThatExceptionOfType(RpcTransportException.class).isThrownBy(trusting(server)::connect);
    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(client(server).tls(Identity.expired("ada.test").context())::connect);
    connect(client(server).tls(ada.context()));
    assertThat(onlySession(endpoint).remote().certificates()).containsExactly(ada.certificate());
  }

  @Test
  void plainTextAndSilenceCostOnlyTheirOwnConnections() throws Exception {
    RpcWsServer server =
        start(secure(lab.endpoint().build()).handshakeTimeout(Duration.ofSeconds(2)));
    RawSocket silent = raw(server);

    assertThatIOException().isThrownBy(() -> raw(server).handshake("/rpc"));
    assertThat(silent.socket.getInputStream().read()).isEqualTo(-1);
    rawTls(server.port(), "TLSv1.3").upgrade().assertAlive();
  }

  @Test
  void itTunnelsThroughAnHttpProxy() throws Exception {
    RpcWsServer server = start(secure(lab.endpoint().build()));
    FaultyProxy proxy = closeAfter(FaultyProxy.tunnellingTo(server));
    RpcWsClient client = connect(trusting(server).proxy(ProxySelector.of(proxy.address())));

    assertThat(new LabClient(client).bounce(2)).isEqualTo(2);
    assertThat(proxy.tunnels).singleElement().asString().startsWith("CONNECT localhost:");
  }
}
