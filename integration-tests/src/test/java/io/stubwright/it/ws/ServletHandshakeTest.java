package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.RpcThreadContext;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.servlet.Container;
import io.stubwright.it.stdio.Jvm;
import io.stubwright.servlet.RpcContainerUser;
import io.stubwright.servlet.RpcServletHost;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.File;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ServletHandshakeTest extends ServletWsFixture {
  private static final String FOREIGN = "Origin: https://elsewhere.example";
  private static final ThreadLocal<String> TENANT = new ThreadLocal<>();

  @ParameterizedTest
  @EnumSource
  void aForeignPageIsRefusedEvenWithCorsLeftToTheHost(Container container) throws Exception {
    RpcEndpoint endpoint = lab.endpoint().build();
    Deployed host =
        deploy(container, host(endpoint).leaveCorsToHost().allowOrigins("https://app.example"));

    assertThat(refusal(host, FOREIGN, "Cookie: sid=42"))
        .startsWith("HTTP/1.1 403")
        .contains("application/json", "list it in allowOrigins");
    assertThat(endpoint.sessions()).isEmpty();
    open(host, "Origin: https://app.example").assertAlive();
    open(host, "Origin: http://localhost").assertAlive();
  }

  @ParameterizedTest
  @EnumSource
  void theAuthenticatorRefusesWithItsChallengeAndTakesABrowsersToken(Container container)
      throws Exception {
    RpcAuthenticator bearer = RpcAuthenticator.bearer(Map.of("secret", RpcPrincipal.of("ada")));
    RpcEndpoint endpoint = lab.endpoint().authenticator(bearer).build();
    Deployed host = deploy(container, host(endpoint).maxConnections(1));

    assertThat(refusal(host))
        .startsWith("HTTP/1.1 401")
        .contains("WWW-Authenticate: Bearer", "-32001");
    assertThat(
            raw(host)
                .handshake(
                    host.path() + "?room=a%20b",
                    "Sec-WebSocket-Protocol: chat, jsonrpc, bearer.c2VjcmV0",
                    "Sec-WebSocket-Extensions: permessage-deflate"))
        .startsWith("HTTP/1.1 101")
        .contains("Sec-WebSocket-Protocol: jsonrpc\r\n")
        .doesNotContain("bearer", "deflate");
    RpcRemote remote = onlySession(endpoint).remote();
    assertThat(remote.query()).containsEntry("room", "a b");
    assertThat(remote.address()).contains(InetAddress.getLoopbackAddress());
  }

  @ParameterizedTest
  @EnumSource
  void whatIsNoHandshakeGetsAnErrorThatSaysWhy(Container container) throws Exception {
    Deployed host = deploy(container, host(lab.endpoint().build()));
    String request = RawSocket.request(host.path());

    assertThat(refusalOf(host, request.replace("Version: 13", "Version: 8")))
        .startsWith("HTTP/1.1 426")
        .contains("Sec-WebSocket-Version: 13", "must be 13");
    assertThat(refusalOf(host, request.replace("ODw==", "")))
        .startsWith("HTTP/1.1 400")
        .contains("16 bytes");
    assertThat(refusalOf(host, request.replace("GET", "POST")))
        .startsWith("HTTP/1.1 426")
        .contains("is a GET");
  }

  @ParameterizedTest
  @EnumSource
  void aBrokenAuthenticatorIsA500ThatHidesItsCause(Container container) throws Exception {
    List<String> log = log();
    RpcAuthenticator broken =
        remote -> {
          throw new IllegalStateException("no database");
        };
    Deployed host = deploy(container, host(lab.endpoint().authenticator(broken).build()));

    assertThat(refusal(host))
        .startsWith("HTTP/1.1 500")
        .contains("-32603")
        .doesNotContain("database");
    assertThat(log).anyMatch(line -> line.contains("no database"));
  }

  @ParameterizedTest
  @EnumSource
  void aFullHostRefusesUntilAConnectionHasGone(Container container) throws Exception {
    Deployed host = deploy(container, host(lab.endpoint().build()).maxConnections(1));
    RawSocket first = open(host);

    assertThat(refusal(host)).startsWith("HTTP/1.1 503").contains("1 connections are open");
    first.close();
    eventually().ignoreExceptions().until(() -> connect(host) != null);
  }

  @ParameterizedTest
  @EnumSource
  void aFilterCanRefuseAHandshake(Container container) throws Exception {
    Filter guard = (request, response, chain) -> ((HttpServletResponse) response).setStatus(402);

    assertThat(refusal(deploy(container, host(lab.endpoint().build()), guard)))
        .startsWith("HTTP/1.1 402");
  }

  @ParameterizedTest
  @EnumSource
  void theHandshakesUserAndThreadLocalsReachEveryCall(Container container) throws Exception {
    Filter logsIn =
        (request, response, chain) -> {
          String name = ((HttpServletRequest) request).getHeader("X-User");
          TENANT.set(name + "'s");
          try {
            chain.doFilter(
                new HttpServletRequestWrapper((HttpServletRequest) request) {
                  @Override
                  public Principal getUserPrincipal() {
                    return name == null ? null : () -> name;
                  }
                },
                response);
          } finally {
            TENANT.remove();
          }
        };
    RpcContainerUser user = RpcContainerUser.withRoles();
    RpcEndpoint endpoint =
        RpcEndpoint.builder()
            .add(
                new BadgeDispatcher(
                    () ->
                        RpcContext.current().principal().orElseThrow().getName()
                            + " "
                            + TENANT.get()))
            .threadContext(RpcThreadContext.of(TENANT))
            .threadContext(user)
            .authenticator(user)
            .build();
    Deployed host = deploy(container, host(endpoint), logsIn);
    BadgeClient ada = new BadgeClient(connect(client(host.uri()).header("X-User", "ada")));
    BadgeClient bob = new BadgeClient(connect(client(host.uri()).header("X-User", "bob")));

    for (int i = 0; i < 20; i++) {
      assertThat(ada.show()).isEqualTo("ada ada's");
      assertThat(bob.show()).isEqualTo("bob bob's");
    }
    assertThat(refusal(host)).startsWith("HTTP/1.1 401");
  }

  @Test
  void withNoWebSocketOnTheClassPathHttpWorksAndAHandshakeIsToldSo(@TempDir Path folder)
      throws Exception {
    ProcessBuilder jvm = Jvm.running(WithoutWebSocket.class, List.of(), folder.toString());
    int at = jvm.command().indexOf("-cp") + 1;
    jvm.command()
        .set(
            at,
            Stream.of(jvm.command().get(at).split(File.pathSeparator, -1))
                .filter(jar -> !Path.of(jar).getFileName().toString().contains("websocket"))
                .collect(Collectors.joining(File.pathSeparator)));

    assertThat(Jvm.awaitSuccess(jvm, folder))
        .contains("POST says hello", "HTTP/1.1 501", "has no Jakarta WebSocket");
  }

  /** Prints what a bare Tomcat says to a call and to a handshake. */
  static final class WithoutWebSocket {
    public static void main(String[] arguments) throws Exception {
      Tomcat tomcat = new Tomcat();
      tomcat.setBaseDir(arguments[0]);
      tomcat.setPort(0);
      tomcat.getConnector().setProperty("address", "127.0.0.1");
      RpcEndpoint endpoint = RpcEndpoint.builder().add(new BadgeDispatcher(() -> "hello")).build();
      tomcat
          .addContext("", null)
          .addServletContainerInitializer(
              (classes, context) ->
                  RpcServletHost.builder().mount("/rpc", endpoint).register(context),
              null);
      tomcat.start();
      int port = tomcat.getConnector().getLocalPort();
      try (RpcHttpClient http =
              RpcHttpClient.builder(URI.create("http://127.0.0.1:" + port + "/rpc")).build();
          RawSocket raw = new RawSocket(port)) {
        System.out.println("POST says " + new BadgeClient(http).show());
        System.out.println(raw.handshake("/rpc", "Connection: close"));
      } finally {
        tomcat.stop();
        tomcat.destroy();
      }
    }

    private WithoutWebSocket() {}
  }
}
