package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransportException;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.stdio.Jvm;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProxyTest extends WsFixture {
  private final RpcEndpoint endpoint = lab.endpoint().build();

  @Test
  void aChosenProxyIsTunnelledThroughAndSeesNoneOfTheHeaders() throws Exception {
    RpcWsServer server = serve(endpoint);
    FaultyProxy proxy = closeAfter(FaultyProxy.tunnellingTo(server));
    RpcWsClient client =
        connect(client(server).proxy(ProxySelector.of(proxy.address())).header("x-key", "k"));

    assertThat(new LabClient(client).bounce(2)).isEqualTo(2);
    assertThat(proxy.tunnels)
        .singleElement()
        .asString()
        .startsWith("CONNECT " + server.uri("/").getAuthority())
        .doesNotContain("x-key");
  }

  @Test
  void aSocksProxyIsRefusedAndNotPassedBy() {
    RpcWsServer server = serve(endpoint);
    ProxySelector socks =
        new ProxySelector() {
          @Override
          public List<Proxy> select(URI uri) {
            InetSocketAddress here =
                new InetSocketAddress(InetAddress.getLoopbackAddress(), server.port());
            return List.of(new Proxy(Proxy.Type.SOCKS, here));
          }

          @Override
          public void connectFailed(URI uri, SocketAddress proxy, IOException failure) {}
        };

    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(client(server).proxy(socks)::connect)
        .withMessageContaining("SOCKS");
    assertThat(endpoint.sessions()).isEmpty();
  }

  @Test
  void theEnvironmentNamesTheProxyAndItsExceptions(@TempDir Path folder) throws Exception {
    List<Boolean> loginsSeen = new CopyOnWriteArrayList<>();
    RpcEndpoint watching =
        lab.endpoint()
            .onConnect(s -> loginsSeen.add(s.remote().headers().toString().contains("Proxy-")))
            .build();
    RpcWsServer server = start(server(watching).host("127.0.0.1"));
    FaultyProxy proxy = closeAfter(FaultyProxy.tunnellingTo(server));
    Path hosts =
        Files.writeString(
            folder.resolve("hosts"), "127.0.0.1 localhost far.test near.inside.test\n");
    ProcessBuilder child =
        Jvm.running(
            Caller.class,
            List.of("-Djdk.net.hosts.file=" + hosts, "-Djdk.http.auth.tunneling.disabledSchemes="),
            "ws://far.test:" + server.port() + "/rpc",
            "ws://near.inside.test:" + server.port() + "/rpc");
    child.environment().put("https_proxy", "http://u:p@localhost:" + proxy.address().getPort());
    child.environment().put("no_proxy", ".inside.test");

    Jvm.awaitSuccess(child, folder);

    eventually().until(() -> lab.notes().size() == 2);
    assertThat(proxy.tunnels)
        .singleElement()
        .asString()
        .startsWith("CONNECT far.test:")
        .contains("Proxy-Authorization: Basic dTpw");
    assertThat(loginsSeen).containsExactly(false, false);
  }

  /** Sends a notification to each address, and exits as soon as it has closed. */
  static final class Caller {
    public static void main(String[] addresses) {
      for (String address : addresses) {
        try (RpcWsClient client = RpcWsClient.builder(URI.create(address)).connect()) {
          new LabClient(client).note(address);
        }
      }
    }

    private Caller() {}
  }
}
