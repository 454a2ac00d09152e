package io.stubwright.spring;

import static io.stubwright.spring.Fixtures.CONTEXT;
import static io.stubwright.spring.Fixtures.call;
import static io.stubwright.spring.Fixtures.endpoints;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.stubwright.RateLimitStore;
import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcHub;
import io.stubwright.RpcInterceptor;
import io.stubwright.RpcLimits;
import io.stubwright.RpcObserver;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.RpcThreadContext;
import io.stubwright.RpcTransport;
import io.stubwright.spring.Fixtures.Greeter;
import io.stubwright.spring.Fixtures.Hello;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.actuate.health.Status;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.security.core.context.SecurityContextHolder;
import tools.jackson.databind.node.MissingNode;

class BeansAndPropertiesTest {
  private static final WebApplicationContextRunner HELLO =
      CONTEXT.withUserConfiguration(Hello.class);

  static class Hooks {
    final List<String> events = new CopyOnWriteArrayList<>();

    @Bean
    @Order(2)
    RpcInterceptor inner() {
      return noting("inner");
    }

    @Bean
    @Order(1)
    RpcInterceptor outer() {
      return noting("outer");
    }

    @Bean
    RpcEndpointCustomizer customizer() {
      return (path, endpoint) ->
          endpoint.interceptor(noting(path)).rateLimit(5, Duration.ofMinutes(1));
    }

    @Bean
    RpcObserver observer() {
      return call -> outcome -> events.add("observed");
    }

    @Bean
    RpcThreadContext threadContext() {
      return () -> {
        events.add("captured");
        return () -> () -> {};
      };
    }

    @Bean
    RateLimitStore store() {
      return (key, limit, per) -> {
        events.add("counted");
        return new RateLimitStore.Decision(true, limit, Duration.ZERO, per);
      };
    }

    private RpcInterceptor noting(String event) {
      return (call, next) -> {
        events.add(event);
        return next.proceed();
      };
    }
  }

  @Test
  void beansArePickedUpInOrder() {
    HELLO
        .withUserConfiguration(Hooks.class)
        .run(
            context -> {
              call(context, "greeter.greet");

              assertThat(context.getBean(Hooks.class).events)
                  .containsSubsequence("captured", "counted", "outer", "inner", "/rpc", "observed");
            });
  }

  @Test
  void theApplicationsHubIsUsedAndItsHealthReported() {
    RpcHub broken =
        new RpcHub() {
          @Override
          public boolean isHealthy() {
            return false;
          }
        };

    HELLO
        .withBean(RpcHub.class, () -> broken)
        .run(
            context -> {
              assertThat(endpoints(context).get("/rpc").hub()).isSameAs(broken);
              assertThat(context.getBean(HealthIndicator.class).health().getStatus())
                  .isEqualTo(Status.DOWN);
            });
  }

  @RpcController
  record Doctor(HealthIndicator indicator) implements Greeter {
    @Override
    public String greet() {
      return indicator.health().getStatus().getCode();
    }
  }

  @Test
  void aControllerMayDependOnHealth() {
    CONTEXT
        .withBean(Doctor.class)
        .run(context -> assertThat(call(context, "greeter.greet")).contains("UP"));
  }

  @Test
  void rolesFollowTheHierarchyAndThePrefix() {
    HELLO
        .withBean(RoleHierarchy.class, () -> RoleHierarchyImpl.fromHierarchy("R_BOSS > R_STAFF"))
        .withBean(GrantedAuthorityDefaults.class, () -> new GrantedAuthorityDefaults("R_"))
        .run(
            context -> {
              SecurityContextHolder.getContext()
                  .setAuthentication(new TestingAuthenticationToken("ada", "", "R_BOSS", "read"));

              assertThat(principal(context).attributes())
                  .containsEntry("roles", Set.of("BOSS", "STAFF"))
                  .containsEntry("authorities", Set.of("R_BOSS", "R_STAFF", "read"));
            });
  }

  @Test
  void aServletPathThatHidesOurPathsFromTheRulesStopsTheStartUnlessItIsAllowed() {
    WebApplicationContextRunner moved = HELLO.withPropertyValues("spring.mvc.servlet.path=/api");

    moved.run(
        context ->
            assertThat(context).getFailure().hasMessageContainingAll("is /api", "paths [/rpc]"));
    moved
        .withPropertyValues("stubwright.server.allow-mvc-servlet-path=true")
        .run(context -> assertThat(context).hasNotFailed());
  }

  @AfterEach
  void logOut() {
    SecurityContextHolder.clearContext();
  }

  @Test
  void anAuthenticatorBeanReplacesSpringSecuritys() {
    HELLO
        .withBean(RpcAuthenticator.class, () -> remote -> RpcPrincipal.of("own"))
        .run(context -> assertThat(principal(context).getName()).isEqualTo("own"));
  }

  @Test
  void theIntegrationsAreOptional() {
    HELLO
        .withClassLoader(
            new FilteredClassLoader(
                "org.springframework.security",
                "org.springframework.transaction",
                "org.springframework.boot.actuate",
                "org.springframework.boot.health",
                "io.micrometer.core"))
        .run(context -> assertThat(call(context, "greeter.greet")).contains("hello"));
  }

  @Test
  void propertiesReachTheEndpoint() {
    HELLO
        .withPropertyValues(
            "stubwright.limits.max-message-size=2KB",
            "stubwright.limits.call-timeout=3s",
            "stubwright.endpoint.discovery=false")
        .run(
            context -> {
              RpcLimits limits = endpoints(context).get("/rpc").limits();

              assertThat(limits.maxMessageSize()).isEqualTo(2048);
              assertThat(limits.callTimeout()).hasSeconds(3);
              assertThat(limits.maxBatch()).isEqualTo(RpcLimits.defaults().maxBatch());
              assertThat(call(context, "rpc.discover")).contains("-32601");
            });
  }

  @Test
  void aDialectIsAProperty() throws IOException {
    CompletableFuture<String> posted = new CompletableFuture<>();
    HttpServer node =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    node.createContext(
        "/",
        exchange -> {
          posted.complete(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    node.start();
    try {
      HELLO
          .withPropertyValues(
              client(
                  "east",
                  "http://127.0.0.1:" + node.getAddress().getPort(),
                  Greeter.class.getName()))
          .withPropertyValues(
              "stubwright.endpoint.dialect=ethereum",
              "stubwright.clients.east.dialect=json-rpc-1",
              "stubwright.clients.east.envelope-members.auth=key")
          .run(
              context -> {
                RpcEndpoint endpoint = endpoints(context).get("/rpc");
                var unused =
                    context.getBean(RpcTransport.class).call("m", MissingNode.getInstance());

                assertThat(endpoint.dialect()).isEqualTo(RpcDialect.ETHEREUM);
                assertThat(endpoint.limits().maxBatch()).isEqualTo(1000);
                assertThat(posted.get(30, TimeUnit.SECONDS))
                    .isEqualTo("{\"id\":1,\"auth\":\"key\",\"method\":\"m\",\"params\":[]}");
              });
    } finally {
      node.stop(0);
    }
  }

  @Test
  void theIdeIsToldOfThem() throws IOException {
    Path metadata = Path.of("target/classes/META-INF/spring-configuration-metadata.json");

    assertThat(Files.readString(metadata, UTF_8))
        .contains("stubwright.limits.max-batch", "Most calls in a batch")
        .contains("stubwright.explorer.enabled", "stubwright.clients")
        .contains("stubwright.mcp.tools", "Globs of the methods to serve as MCP tools");
  }

  record Offices(@Qualifier("east") Greeter first, @Qualifier("west") Greeter second) {}

  @Test
  void clientsOfOneServiceAreToldApartByName() {
    List<String> customized = new ArrayList<>();

    HELLO
        .withPropertyValues(client("east", "http://127.0.0.1:1/rpc", Greeter.class.getName()))
        .withPropertyValues(client("west", "http://127.0.0.1:2/rpc", Greeter.class.getName()))
        .withBean(RpcClientCustomizer.class, () -> (name, client) -> customized.add(name))
        .withBean(Offices.class)
        .run(
            context -> {
              Offices offices = context.getBean(Offices.class);

              assertThat(offices.first())
                  .isInstanceOf(Fixtures_GreeterClient.class)
                  .isNotSameAs(offices.second());
              assertThat(customized).containsExactlyInAnyOrder("east", "west");
            });
  }

  @Test
  void aClientNeedsNoWebApplication() {
    new ApplicationContextRunner()
        .withConfiguration(AutoConfigurations.of(StubwrightAutoConfiguration.class))
        .withPropertyValues(client("east", "http://127.0.0.1:1/rpc", Greeter.class.getName()))
        .run(context -> assertThat(context).hasSingleBean(Greeter.class));
  }

  @Test
  void aWrongClientNamesItsProperty() {
    Map.of(
            "east.url is missing", client("east", "ws://127.0.0.1/rpc", Greeter.class.getName()),
            "not on the class path", client("east", "http://127.0.0.1/rpc", "no.Such"),
            "not an @RpcService", client("east", "http://127.0.0.1/rpc", "java.util.List"))
        .forEach(
            (message, properties) ->
                CONTEXT
                    .withPropertyValues(properties)
                    .run(
                        context -> assertThat(context).getFailure().hasMessageContaining(message)));
  }

  private static String[] client(String name, String url, String service) {
    String key = "stubwright.clients." + name;
    return new String[] {key + ".url=" + url, key + ".services=" + service};
  }

  private static RpcPrincipal principal(ApplicationContext context) {
    return endpoints(context).get("/rpc").authenticate(RpcRemote.of(RpcHeaders.empty()));
  }
}
