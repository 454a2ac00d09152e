package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.http.PlainHttp.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcTransportException;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import org.eclipse.jetty.alpn.server.ALPNServerConnectionFactory;
import org.eclipse.jetty.http2.server.HTTP2ServerConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.junit.jupiter.api.Test;

class TlsTest extends BothEngines {
  private RpcHttpClient connect(URI uri, SSLContext context) {
    return connect(RpcHttpClient.builder(uri).tls(context));
  }

  @Test
  void callsAndStreamsTravelOverHttps() throws Exception {
    URI uri = start(server().tls(Certificates.server()));
    RpcHttpClient http = connect(uri, Certificates.anonymous());
    String text = "é".repeat(100_000);

    assertThat(uri).hasScheme("https");
    assertThat(new ConformanceClient(http).echo(text)).isEqualTo(text);
    assertThat(new LabClient(http).count(300).toList()).hasSize(300);
    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(new LabClient(connect(uri))::notes)
        .withCauseInstanceOf(SSLHandshakeException.class);
  }

  @Test
  void aClientCertificateIsRequiredAndNamesTheCaller() throws Exception {
    RpcAuthenticator byCertificate =
        remote -> RpcPrincipal.of(remote.certificates().get(0).getSubjectX500Principal().getName());
    URI uri =
        start(
            server(endpoint().authenticator(byCertificate))
                .tls(Certificates.server())
                .requireClientCertificate());

    assertThat(new ShopClient(connect(uri, Certificates.ada())).caller()).isEqualTo("CN=ada");
    for (SSLContext stranger : List.of(Certificates.anonymous(), Certificates.impostor())) {
      assertThatExceptionOfType(RpcTransportException.class)
          .isThrownBy(() -> new ShopClient(connect(uri, stranger)).sell("tea"));
    }
    assertThat(shop.stock).hasValue(10);
  }

  @Test
  void aHandshakeThatStallsIsDropped() throws Exception {
    RawSocket socket =
        socket(start(server().tls(Certificates.server()).readTimeout(Duration.ofMillis(200))));
    socket.write(new byte[] {0x16, 3, 1});

    assertThatNoException().isThrownBy(socket::awaitClose);
  }

  @Test
  void closeDoesNotWaitBehindAStuckWrite() throws Exception {
    RpcHttpServer server = server().tls(Certificates.server()).closeGrace(Duration.ZERO).start();
    RawSocket socket =
        closeAfter(
            new RawSocket(
                Certificates.anonymous()
                    .getSocketFactory()
                    .createSocket("127.0.0.1", server.port())));
    socket.post(call("lab.endless", "[20000]"), "Accept: text/event-stream");
    restingValue(lab.produced::get);

    server.close();

    eventually().until(() -> lab.producersClosed.get() == 1);
  }

  @Test
  void callsUseHttp2WhereItIsOfferedAndHasRoom() throws Exception {
    SslContextFactory.Server tls = new SslContextFactory.Server();
    tls.setSslContext(Certificates.server());
    HTTP2ServerConnectionFactory http2 = new HTTP2ServerConnectionFactory(new HttpConfiguration());
    http2.setMaxConcurrentStreams(2);
    JettyServer jetty =
        closeAfter(
            new JettyServer(
                endpoint().build(),
                new SslConnectionFactory(tls, "alpn"),
                new ALPNServerConnectionFactory("h2", "http/1.1"),
                http2,
                new HttpConnectionFactory()));
    LabClient client =
        new LabClient(
            closeAfter(
                RpcHttpClient.builder(jetty.uri())
                    .tls(Certificates.anonymous())
                    .http2(true)
                    .build()));

    assertThat(client.notes()).isEmpty();
    assertThat(client.count(3).toList()).hasSize(3);
    assertThat(jetty.protocols).containsExactly("HTTP/2.0", "HTTP/1.1");

    List<CompletableFuture<String>> calls =
        Stream.generate(client.async()::block).limit(5).toList();
    eventually().until(() -> lab.blocked.get() == 5);
    lab.gate.countDown();
    for (CompletableFuture<String> call : calls) {
      assertThat(resultOf(call)).isEqualTo("open");
    }
  }
}
