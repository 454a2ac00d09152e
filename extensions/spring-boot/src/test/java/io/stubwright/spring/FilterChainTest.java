package io.stubwright.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.spring.Fixtures.Greeter;
import java.net.http.HttpResponse;
import java.util.Base64;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.security.servlet.SecurityAutoConfiguration;
import org.springframework.boot.autoconfigure.security.servlet.SecurityFilterAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpMethod;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.preauth.RequestHeaderAuthenticationFilter;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Spring Security's filters in front of the servlet. A caller's token is the name of its role. */
class FilterChainTest {
  private static final String FRIEND = "https://friend.example";
  private static final String OTHER = "https://other.example";
  private static RunningApplication app;

  @ImportAutoConfiguration({SecurityAutoConfiguration.class, SecurityFilterAutoConfiguration.class})
  static class Secured implements WebMvcConfigurer {
    @Bean
    @RpcController({"/admin/rpc", "/open", "/posts/rpc"})
    Greeter greeter() {
      return () -> "hello";
    }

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
          .authorizeHttpRequests(
              requests -> {
                requests.requestMatchers("/admin/**").hasRole("ADMIN");
                requests.requestMatchers(HttpMethod.POST, "/posts/rpc").authenticated();
                requests.anyRequest().permitAll();
              })
          .build();
    }

    @Override
    public void addCorsMappings(CorsRegistry registry) {
      registry.addMapping("/admin/rpc").allowedOrigins(FRIEND);
    }
  }

  /** Its pattern covers /open, and not the other two paths. */
  @RestController
  static class Pages {
    @CrossOrigin
    @RequestMapping("/{page}")
    String page() {
      return "page";
    }
  }

  @BeforeAll
  static void start() {
    app =
        RunningApplication.of(
            RunningApplication.builder(Secured.class, Pages.class)
                .properties(
                    "stubwright.explorer.enabled=true", "spring.web.resources.add-mappings=false"));
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @ParameterizedTest
  @CsvSource({
    "'', , 401",
    "?endpoint=/admin/rpc, , 401",
    "?endpoint=%2Fadmin%2Frpc, USER, 403",
    "?endpoint=/admin/rpc, ADMIN, 200",
    "?endpoint=/posts/rpc, , 401",
    "?endpoint=/posts/rpc, USER, 200",
    "?endpoint=/open, , 200"
  })
  void theExplorerGivesADocumentOnlyToThoseWhoMayPost(String query, String role, int status)
      throws Exception {
    String[] headers =
        role == null ? new String[0] : new String[] {"Authorization", "Bearer " + role};

    HttpResponse<String> reply = app.send("GET", "/explorer/openrpc.json" + query, headers);

    assertThat(reply.statusCode()).isEqualTo(status);
    assertThat(reply.body().contains("greeter.greet")).isEqualTo(status == 200);
  }

  @Test
  void theFiltersReadABrowsersToken() throws Exception {
    String offers = "Sec-WebSocket-Protocol";

    assertThat(app.handshake("/admin/rpc", offers, bearer("ADMIN"))).isEqualTo(101);
    assertThat(app.handshake("/admin/rpc", offers, bearer("USER"))).isEqualTo(403);
    assertThat(app.handshake("/admin/rpc", offers, bearer("USER"), "Authorization", "Bearer ADMIN"))
        .isEqualTo(403);
    assertThat(app.handshake("/admin/rpc", offers, bearer("ADMIN") + ", " + bearer("USER")))
        .isEqualTo(403);
    assertThat(app.handshake("/open", offers, "bearer.!")).isEqualTo(400);
  }

  @Test
  void theApplicationsOtherPathsTakeNoSuchToken() throws Exception {
    assertThat(app.handshake("/admin/other", "Sec-WebSocket-Protocol", bearer("ADMIN")))
        .isEqualTo(403);
  }

  @Test
  void aPreflightNeedsNoHandlerInSpringMvc() throws Exception {
    assertThat(allowedOrigin("/admin/rpc", FRIEND)).isEqualTo(FRIEND);
    assertThat(allowedOrigin("/admin/rpc", OTHER)).isNull();
  }

  @Test
  void theCorsOfACatchAllHandlerIsNotOurs() throws Exception {
    assertThat(allowedOrigin("/about", OTHER)).isEqualTo("*");
    assertThat(allowedOrigin("/open", OTHER)).isNull();
    assertThat(app.handshake("/open", "Origin", OTHER)).isEqualTo(403);
  }

  private static String allowedOrigin(String path, String origin) throws Exception {
    return app.send("OPTIONS", path, "Origin", origin, "Access-Control-Request-Method", "POST")
        .headers()
        .firstValue("Access-Control-Allow-Origin")
        .orElse(null);
  }

  private static String bearer(String token) {
    return "bearer."
        + Base64.getUrlEncoder().withoutPadding().encodeToString(token.getBytes(UTF_8));
  }
}
