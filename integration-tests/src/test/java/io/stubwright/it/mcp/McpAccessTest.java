package io.stubwright.it.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.http.RpcHttpHandler;
import io.stubwright.internal.net.OriginPolicy;
import io.stubwright.it.http.PlainHttp;
import io.stubwright.mcp.RpcMcp;
import io.stubwright.ws.internal.protocol.HandshakeRefusal;
import io.stubwright.ws.internal.protocol.HandshakeRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Who is let in over HTTP. A handler with no socket stands for a server that is not on loopback.
 */
class McpAccessTest {
  private record Head(int status, RpcHeaders headers) {}

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Bearer                    | Bearer resource_metadata="https://a.example/m"
          Bearer scope="read write" | Bearer resource_metadata="https://a.example/m", scope="read write"
          Bearer, Basic realm="a"   | Bearer resource_metadata="https://a.example/m", Basic realm="a"
          Basic realm="a"           | Bearer resource_metadata="https://a.example/m", Basic realm="a"
          """)
  void theMetadataJoinsTheAuthenticatorsChallenge(String own, String sent) throws IOException {
    RpcMcp.Builder tools = behind(refusingWith(own));

    assertThat(ping(tools.build()).headers().all("WWW-Authenticate")).containsExactly(own);
    tools.resourceMetadata(URI.create("https://a.example/m"));
    assertThat(ping(tools.build()).headers().all("WWW-Authenticate")).containsExactly(sent);
  }

  @Test
  void aCopyChallengesAsItsOwnAuthenticatorDoes() throws IOException {
    RpcAuthenticator basic = refusingWith("Basic");
    RpcEndpoint copy = behind(remote -> null).build().toBuilder().authenticator(basic).build();

    assertThat(ping(copy).headers().all("WWW-Authenticate")).containsExactly("Basic");
  }

  @Test
  void theMetadataNeedsAWholeAddress() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> behind(remote -> null).resourceMetadata(URI.create("/metadata")))
        .withMessageContaining("absolute");
  }

  @ParameterizedTest
  @CsvSource({"-32003, 403", "7001, 401", ", 500"})
  void anAuthenticatorsFailureDecidesTheStatus(Integer code, int status) throws IOException {
    RpcAuthenticator failing =
        remote -> {
          throw code == null
              ? new IOException("The directory is down")
              : new RpcException(code, "No");
        };

    assertThat(ping(behind(failing).build()).status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({"http, rebound.example, 403", "https, api.example, 200", "http, 192.0.2.7, 200"})
  void anOwnOriginCountsOnlyIfRebindingCannotForgeIt(String scheme, String host, int status)
      throws IOException {
    RpcHeaders page = RpcHeaders.of("Host", host).plus("Origin", scheme + "://" + host);
    WorkshopService workshop = new WorkshopService();

    assertThat(ping(workshop.tools(), page).status()).isEqualTo(status);
    assertThat(ping(workshop.endpoint().build(), page).status()).isEqualTo(200);
    assertThat(opensWebSocket(workshop.tools(), page)).isEqualTo(status == 200);
    assertThat(opensWebSocket(workshop.endpoint().build(), page)).isTrue();
  }

  /** Every host's handshake asks this. */
  private static boolean opensWebSocket(RpcEndpoint endpoint, RpcHeaders page) {
    try {
      new HandshakeRequest("/mcp", Map.of(), page, List.of())
          .requireOrigin(new OriginPolicy(List.of(), false), endpoint);
      return true;
    } catch (HandshakeRefusal refused) {
      return false;
    }
  }

  private static RpcAuthenticator refusingWith(String challenge) {
    return new RpcAuthenticator() {
      @Override
      public RpcPrincipal authenticate(RpcRemote remote) {
        return null;
      }

      @Override
      public String challenge() {
        return challenge;
      }
    };
  }

  private static RpcMcp.Builder behind(RpcAuthenticator authenticator) {
    return RpcMcp.builder(new WorkshopService().endpoint().authenticator(authenticator).build())
        .tools("*");
  }

  private static Head ping(RpcEndpoint endpoint) throws IOException {
    return ping(endpoint, RpcHeaders.empty());
  }

  private static Head ping(RpcEndpoint endpoint, RpcHeaders headers) throws IOException {
    ByteArrayInputStream body =
        new ByteArrayInputStream(PlainHttp.call("ping", "{}").getBytes(UTF_8));
    CompletableFuture<Head> head = new CompletableFuture<>();
    RpcHttpHandler.builder(endpoint)
        .build()
        .handle(
            "/mcp",
            new RpcHttpHandler.Request("POST", null, RpcRemote.of(headers), body),
            (status, sent, length) -> {
              head.complete(new Head(status, sent));
              return OutputStream.nullOutputStream();
            });
    return head.join();
  }
}
