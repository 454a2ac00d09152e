package io.stubwright.spring;

import static io.stubwright.spring.Fixtures.CONTEXT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcContext;
import io.stubwright.RpcService;
import io.stubwright.mcp.RpcMcp;
import io.stubwright.spring.Fixtures.Hello;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.security.servlet.SecurityAutoConfiguration;
import org.springframework.boot.autoconfigure.security.servlet.SecurityFilterAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.context.annotation.Bean;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.preauth.RequestHeaderAuthenticationFilter;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Controllers' methods as MCP tools. A caller's token is the name of its role. */
class McpToolsTest {
  private static final String METADATA = "https://shop.example/.well-known/resource";
  private static RunningApplication app;

  @RpcService("desk")
  public interface Desk {
    String describe();

    String secret();
  }

  @RpcController
  static class DeskController implements Desk {
    @Override
    public String describe() {
      RpcContext.current().progress(1, 2);
      ServletRequestAttributes request =
          (ServletRequestAttributes) RequestContextHolder.currentRequestAttributes();
      return String.join(
          " ",
          RpcContext.current().principal().orElseThrow().getName(),
          SecurityContextHolder.getContext().getAuthentication().getName(),
          LocaleContextHolder.getLocale().getLanguage(),
          request.getRequest().getServletPath());
    }

    @Override
    @PreAuthorize("hasRole('ADMIN')")
    public String secret() {
      return "under the mat";
    }
  }

  @EnableMethodSecurity
  @ImportAutoConfiguration({SecurityAutoConfiguration.class, SecurityFilterAutoConfiguration.class})
  static class Secured implements WebMvcConfigurer {
    @Bean
    SecurityFilterChain chain(HttpSecurity http) throws Exception {
      RequestHeaderAuthenticationFilter tokens = new RequestHeaderAuthenticationFilter();
      tokens.setPrincipalRequestHeader("Authorization");
      tokens.setExceptionIfHeaderMissing(false);
      tokens.setAuthenticationManager(
          given ->
              new TestingAuthenticationToken(
                  "ada", "", given.getName().replace("Bearer ", "ROLE_")));
      return http.addFilter(tokens)
          .cors(Customizer.withDefaults())
          .csrf(csrf -> csrf.ignoringRequestMatchers("/mcp"))
          .build();
    }

    @Override
    public void addCorsMappings(CorsRegistry registry) {
      registry.addMapping("/mcp").allowedOrigins("https://friend.example", "http://intranet");
    }
  }

  @BeforeAll
  static void start() {
    app =
        RunningApplication.of(
            RunningApplication.builder(Secured.class, DeskController.class)
                .properties(
                    "stubwright.mcp.tools=desk.describe,desk.s*",
                    "stubwright.mcp.resource-metadata=" + METADATA));
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @Test
  void aToolHasTheRequestsUserAndThreadLocalsAndReportsProgress() throws Exception {
    HttpResponse<String> reply =
        call(
            "desk.describe",
            "Accept",
            "application/json, text/event-stream",
            "Authorization",
            "Bearer USER",
            "Accept-Language",
            "fr");

    assertThat(reply.headers().firstValue("Content-Type")).contains("text/event-stream");
    assertThat(reply.body()).containsSubsequence("notifications/progress", "ada ada fr /mcp");
  }

  @Test
  void methodSecurityGivesTheProtocolsStatuses() throws Exception {
    HttpResponse<String> anonymous = call("desk.secret");

    assertThat(anonymous.statusCode()).isEqualTo(401);
    assertThat(anonymous.headers().firstValue("WWW-Authenticate"))
        .contains("Bearer resource_metadata=\"" + METADATA + "\"");
    assertThat(call("desk.secret", "Authorization", "Bearer USER").statusCode()).isEqualTo(403);
    assertThat(call("desk.secret", "Authorization", "Bearer ADMIN").body())
        .contains("under the mat");
  }

  @Test
  void thePathFollowsTheProtocolsRules() throws Exception {
    String initialized = "{\"jsonrpc\":\"2.0\",\"method\":\"notifications/initialized\"}";

    assertThat(app.sendBody("POST", "/mcp", initialized).statusCode()).isEqualTo(202);
    assertThat(app.send("GET", "/mcp").statusCode()).isEqualTo(405);
    assertThat(app.send("DELETE", "/mcp").statusCode()).isEqualTo(405);
    assertThat(call("desk.secret", "MCP-Protocol-Version", "1999").statusCode()).isEqualTo(400);
  }

  @ParameterizedTest
  @CsvSource({
    "https://friend.example, localhost, 200",
    "http://intranet, intranet, 200",
    "http://localhost:81, localhost:81, 200",
    "https://other.example, localhost, 403",
    "http://rebound.example, rebound.example, 403"
  })
  void anOriginIsMappedOrCannotBeAStrangers(String origin, String host, int status)
      throws Exception {
    assertThat(statusFrom(app, origin, host)).isEqualTo(status);
  }

  @Test
  void withNoCorsMappingEveryForeignOriginIsRefused() throws Exception {
    try (RunningApplication plain =
        RunningApplication.of(
            RunningApplication.builder(Hello.class).properties("stubwright.mcp.tools=*"))) {
      for (String origin : new String[] {"https://other.example", "null", "not an origin"}) {
        assertThat(statusFrom(plain, origin, "localhost")).as(origin).isEqualTo(403);
      }
      assertThat(statusFrom(plain, "http://localhost", "localhost")).isEqualTo(200);
    }
  }

  @Test
  void thereIsNoSuchPathUnlessToolsAreNamed() {
    CONTEXT
        .withBean(Hello.class)
        .withClassLoader(new FilteredClassLoader(RpcMcp.class))
        .run(context -> assertThat(Fixtures.endpoints(context)).containsOnlyKeys("/rpc"));
  }

  @Test
  void thePropertyNeedsTheModule() {
    CONTEXT
        .withBean(Hello.class)
        .withClassLoader(new FilteredClassLoader(RpcMcp.class))
        .withPropertyValues("stubwright.mcp.tools=*")
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .hasStackTraceContaining("Add the dependency io.stubwright:stubwright-mcp"));
  }

  @RpcController("/clock")
  static class Noon implements Fixtures.Clock {
    @Override
    public int hour() {
      return 12;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "*, /mcp, , Set stubwright.mcp.controller-path",
    "*, /mcp, /other, 'the controllers are at [/clock, /rpc]'",
    "*, /rpc, /rpc, Set stubwright.mcp.path",
    "*, /tools/*, /rpc, Set stubwright.mcp.path",
    "clock.*, /mcp, /rpc, clock.*"
  })
  void aMistakeStopsTheStart(String tools, String path, String controllerPath, String report) {
    CONTEXT
        .withBean(Hello.class)
        .withBean(Noon.class)
        .withPropertyValues("stubwright.mcp.tools=" + tools, "stubwright.mcp.path=" + path)
        .withPropertyValues(
            Stream.ofNullable(controllerPath)
                .map("stubwright.mcp.controller-path="::concat)
                .toArray(String[]::new))
        .run(context -> assertThat(context).getFailure().hasStackTraceContaining(report));
  }

  @Test
  void oneOfSeveralPathsIsChosen() {
    CONTEXT
        .withBean(Hello.class)
        .withBean(Noon.class)
        .withPropertyValues(
            "stubwright.mcp.tools=*",
            "stubwright.mcp.path=/tools",
            "stubwright.mcp.controller-path=/clock")
        .run(
            context -> {
              byte[] list = request("tools/list", "{}").getBytes(UTF_8);
              byte[] reply = Fixtures.endpoints(context).get("/tools").handle(list).join();

              assertThat(new String(reply, UTF_8)).contains("clock.hour").doesNotContain("greet");
            });
  }

  private static HttpResponse<String> call(String tool, String... headers) throws Exception {
    String params = "{\"name\":\"" + tool + "\",\"_meta\":{\"progressToken\":1}}";
    return app.sendBody("POST", "/mcp", request("tools/call", params), headers);
  }

  private static String request(String method, String params) {
    return "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"%s\",\"params\":%s}"
        .formatted(method, params);
  }

  /** On a socket, since the JDK's client lets nobody choose the header {@code Host}. */
  private static int statusFrom(RunningApplication server, String origin, String host)
      throws Exception {
    URI uri = server.uri("http", "/mcp");
    String ping = request("ping", "{}");
    String post =
        "POST /mcp HTTP/1.1\r\nHost: %s\r\nOrigin: %s\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n%s"
            .formatted(host, origin, ping.length(), ping);
    try (Socket socket = new Socket(uri.getHost(), uri.getPort())) {
      socket.setSoTimeout(30_000);
      socket.getOutputStream().write(post.getBytes(UTF_8));
      String start = new String(socket.getInputStream().readNBytes(12), UTF_8);
      return Integer.parseInt(start.substring("HTTP/1.1 ".length()));
    }
  }
}
