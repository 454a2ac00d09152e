package io.stubwright.it.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcTransportException;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpEngine;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.stdio.Jvm;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProxyVariablesTest extends BothEngines {
  /** Calls each address, and prints what came of it. */
  static final class Caller {
    private Caller() {}

    public static void main(String[] addresses) {
      RpcHttpEngine engine = Library.valueOf(System.getProperty("library")).engine;
      for (String address : addresses) {
        try (RpcHttpClient http =
            RpcHttpClient.builder(URI.create(address)).engine(engine).build()) {
          System.out.println(new ShopClient(http).sell("tea"));
        } catch (RpcTransportException failure) {
          System.out.println(failure.mayHaveRun() + " " + failure.getMessage());
        }
      }
    }
  }

  @Test
  void theEnvironmentChoosesTheProxy(@TempDir Path folder) throws Exception {
    ScriptedServer plain =
        scripted((number, caller) -> caller.respond(200, "{\"id\":1,\"result\":5}"));
    ScriptedServer tunnel =
        scripted(
            (number, caller) -> caller.respond(407, "", "Proxy-Authenticate: Basic realm=\"x\""));
    int port = start(server()).getPort();
    // Both names are this machine, so nothing leaves it whatever the client does.
    Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 far.test near.test\n");
    ProcessBuilder jvm =
        Jvm.running(
            Caller.class,
            List.of("-Djdk.net.hosts.file=" + hosts, "-Dlibrary=" + library),
            "http://far.test:" + port + "/rpc",
            "https://far.test:" + port + "/rpc",
            "http://near.test:" + port + "/rpc");
    jvm.environment().put("http_proxy", "http://me:pw@" + plain.uri().getAuthority());
    jvm.environment().put("https_proxy", tunnel.uri().getAuthority());
    jvm.environment().put("no_proxy", "near.test");

    assertThat(Jvm.awaitSuccess(jvm, folder).lines())
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("5"),
            line ->
                assertThat(line).startsWith("false HTTP 407 from the proxy for https://far.test"),
            line -> assertThat(line).isEqualTo("9"));
    assertThat(plain.requests.get(0))
        .startsWith("POST http://far.test")
        .contains("Proxy-Authorization: Basic bWU6cHc=");
    assertThat(tunnel.requests.get(0)).startsWith("CONNECT far.test:" + port);
  }

  @Test
  void aProxyThatCannotBeReachedIsNamed() throws Exception {
    RpcHttpServer gone = server().start();
    gone.close();
    ProxySelector proxy =
        ProxySelector.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), gone.port()));
    URI uri = start(server());

    assertThatThrownBy(
            () -> new ShopClient(connect(RpcHttpClient.builder(uri).proxy(proxy))).sell("tea"))
        .hasMessageContaining(uri + " through the proxy localhost:" + gone.port());
  }
}
