package io.stubwright.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcEndpoint;
import io.stubwright.spring.Fixtures.Hello;
import io.stubwright.spring.internal.discovery.SetupException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.HttpRequestHandlerServlet;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@ExtendWith(OutputCaptureExtension.class)
class EmbeddedServerTest {
  @Test
  void noControllerMeansNoServlet() {
    try (RunningApplication app = RunningApplication.of()) {
      assertThat(app.context().getServletContext().getServletRegistrations())
          .containsOnlyKeys("dispatcherServlet");
    }
  }

  @Test
  void byDefaultThereIsNoExplorerAndNoForeignWebSocket() throws Exception {
    try (RunningApplication app = RunningApplication.of(Hello.class)) {
      String own = app.uri("http", "").toString();

      assertThat(app.send("GET", "/explorer").statusCode()).isEqualTo(404);
      assertThat(app.handshake("/rpc", "Origin", own, "Cookie", "a=b")).isEqualTo(101);
      assertThat(app.handshake("/rpc", "Origin", "https://other.example", "Cookie", "a=b"))
          .isEqualTo(403);
      assertThat(app.handshake("/rpc", "Origin", "http://127.0.0.1:1", "Cookie", "a=b"))
          .isEqualTo(403);
      assertThat(app.handshake("/rpc", "Origin", "null", "Cookie", "a=b")).isEqualTo(403);
    }
  }

  @Test
  void aForeignFormCannotCall() throws Exception {
    try (RunningApplication app = RunningApplication.of(Hello.class)) {
      assertThat(app.send("POST", "/rpc", "Origin", "https://other.example").statusCode())
          .isEqualTo(403);
      assertThat(foreignPost(app, "text/plain")).isEqualTo(403);
      // A browser sends this only after a preflight, or from our own page behind a proxy.
      assertThat(foreignPost(app, "application/json")).isEqualTo(200);
    }
  }

  private static int foreignPost(RunningApplication app, String type) throws Exception {
    return app.send("POST", "/rpc", "Origin", "https://other.example", "Content-Type", type)
        .statusCode();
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
    try (RunningApplication app = RunningApplication.of(Hello.class, OpenToAll.class)) {
      for (String path : List.of("/rpc", "/more")) {
        assertThat(app.handshake(path, "Origin", "https://other.example")).isEqualTo(101);
        assertThat(app.handshake(path, "Origin", "https://other.example", "Cookie", "a=b"))
            .isEqualTo(403);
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
          RunningApplication.builder(BehindItsInterface.class)
              .run("--spring.main.lazy-initialization=" + lazy)) {
        assertThat(Fixtures.call(context, "greeter.greet")).contains("hello");
      }
    }
    assertThatThrownBy(() -> RunningApplication.of(Hidden.class))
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
    assertThatThrownBy(() -> RunningApplication.of(Hello.class, Rest.class))
        .isInstanceOf(SetupException.class);
    assertThatThrownBy(() -> RunningApplication.of(Hello.class, OtherServlet.class))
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
}
