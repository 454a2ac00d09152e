package io.stubwright.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcEndpoint;
import io.stubwright.spring.Fixtures.Hello;
import io.stubwright.spring.internal.discovery.SetupException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.DispatcherServletAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.ServletWebServerFactoryAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.WebMvcAutoConfiguration;
import org.springframework.boot.autoconfigure.websocket.servlet.WebSocketServletAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.boot.web.servlet.context.ServletWebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.HttpRequestHandlerServlet;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@ExtendWith(OutputCaptureExtension.class)
class EmbeddedServerTest {
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  @ImportAutoConfiguration({
    ServletWebServerFactoryAutoConfiguration.class,
    DispatcherServletAutoConfiguration.class,
    WebMvcAutoConfiguration.class,
    WebSocketServletAutoConfiguration.class,
    StubwrightAutoConfiguration.class
  })
  static class Web {}

  @Test
  void noControllerMeansNoServlet() {
    try (ServletWebServerApplicationContext context = start()) {
      assertThat(context.getServletContext().getServletRegistrations())
          .containsOnlyKeys("dispatcherServlet");
    }
  }

  @Test
  void byDefaultThereIsNoExplorerAndNoForeignWebSocket() throws Exception {
    try (ServletWebServerApplicationContext context = start(Hello.class)) {
      String own = "http://127.0.0.1:" + context.getWebServer().getPort();

      assertThat(status(HttpRequest.newBuilder(URI.create(own + "/explorer")))).isEqualTo(404);
      assertThat(handshake(context, "/rpc", own, "a=b")).isEqualTo(101);
      assertThat(handshake(context, "/rpc", "https://other.example", "a=b")).isEqualTo(403);
      assertThat(handshake(context, "/rpc", "http://127.0.0.1:1", "a=b")).isEqualTo(403);
      assertThat(handshake(context, "/rpc", "null", "a=b")).isEqualTo(403);
    }
  }

  @Test
  void aForeignFormCannotCall() throws Exception {
    try (ServletWebServerApplicationContext context = start(Hello.class)) {
      URI uri = URI.create("http://127.0.0.1:" + context.getWebServer().getPort() + "/rpc");
      String call = "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"greeter.greet\"}";
      HttpRequest.Builder post =
          HttpRequest.newBuilder(uri)
              .POST(HttpRequest.BodyPublishers.ofString(call))
              .header("Origin", "https://other.example");

      assertThat(status(post)).isEqualTo(403);
      assertThat(status(post.setHeader("Content-Type", "text/plain"))).isEqualTo(403);
      // A browser sends this only after a preflight, or from our own page behind a proxy.
      assertThat(status(post.setHeader("Content-Type", "application/json"))).isEqualTo(200);
    }
  }

  static class OpenToAll implements WebMvcConfigurer {
    @Override
    public void addCorsMappings(CorsRegistry registry) {
      registry.addMapping("/**");
    }

    @Bean
    RpcServletCustomizer byHand() {
      return host -> host.mount("/more", RpcEndpoint.builder().build());
    }
  }

  @Test
  void aWildcardOriginGetsNoWebSocketWithCookiesOnAnyPath() throws Exception {
    try (ServletWebServerApplicationContext context = start(Hello.class, OpenToAll.class)) {
      for (String path : List.of("/rpc", "/more")) {
        assertThat(handshake(context, path, "https://other.example", null)).isEqualTo(101);
        assertThat(handshake(context, path, "https://other.example", "a=b")).isEqualTo(403);
      }
    }
  }

  static class Hidden {
    @Bean
    Object hidden() {
      return new Hello();
    }
  }

  static class BehindItsInterface {
    @Bean
    Fixtures.Greeter greeter() {
      return new Hello();
    }
  }

  @Test
  void aControllerIsNeverLeftOutInSilence() {
    for (boolean lazy : List.of(false, true)) {
      try (ConfigurableApplicationContext context =
          application(BehindItsInterface.class).run("--spring.main.lazy-initialization=" + lazy)) {
        assertThat(Fixtures.call(context, "greeter.greet")).contains("hello");
      }
    }
    assertThatThrownBy(() -> start(Hidden.class))
        .hasMessageContaining("its declared type does not show that");
  }

  @RestController
  static class Rest {
    @PostMapping("/rpc")
    String taken() {
      return "";
    }
  }

  static class OtherServlet {
    @Bean
    ServletRegistrationBean<?> other() {
      return new ServletRegistrationBean<>(new HttpRequestHandlerServlet(), "/rpc");
    }
  }

  @Test
  void aClashIsReportedWithItsFix(CapturedOutput log) {
    assertThatThrownBy(() -> start(Hello.class, Rest.class)).isInstanceOf(SetupException.class);
    assertThatThrownBy(() -> start(Hello.class, OtherServlet.class))
        .hasRootCauseInstanceOf(SetupException.class);

    assertThat(log.getAll())
        .containsSubsequence(
            "APPLICATION FAILED TO START",
            "Rest#taken()",
            "Action:",
            "Move one of them",
            "APPLICATION FAILED TO START",
            "the servlet 'other'",
            "Action:",
            "Move one of them");
  }

  private static ServletWebServerApplicationContext start(Class<?>... beans) {
    return (ServletWebServerApplicationContext) application(beans).run();
  }

  private static SpringApplicationBuilder application(Class<?>... beans) {
    return new SpringApplicationBuilder(Web.class)
        .sources(beans)
        .properties("server.port=0", "server.address=127.0.0.1", "spring.main.banner-mode=off");
  }

  private static int status(HttpRequest.Builder request) throws Exception {
    return HTTP.send(request.build(), HttpResponse.BodyHandlers.discarding()).statusCode();
  }

  private static int handshake(
      ServletWebServerApplicationContext context, String path, String origin, String cookie)
      throws InterruptedException {
    WebSocket.Builder socket = HTTP.newWebSocketBuilder().header("Origin", origin);
    if (cookie != null) {
      socket.header("Cookie", cookie);
    }
    URI uri = URI.create("ws://127.0.0.1:" + context.getWebServer().getPort() + path);
    try {
      socket.buildAsync(uri, new WebSocket.Listener() {}).get().abort();
      return 101;
    } catch (ExecutionException refused) {
      return ((WebSocketHandshakeException) refused.getCause()).getResponse().statusCode();
    }
  }
}
