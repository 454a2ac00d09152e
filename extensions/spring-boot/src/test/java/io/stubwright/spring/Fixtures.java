package io.stubwright.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcService;
import io.stubwright.spring.internal.server.Endpoints;
import java.util.Map;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.ApplicationContext;

/** Services, and a context that has the starter but no container. */
final class Fixtures {
  static final WebApplicationContextRunner CONTEXT =
      new WebApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(StubwrightAutoConfiguration.class));

  private Fixtures() {}

  @RpcService("greeter")
  interface Greeter {
    String greet();
  }

  @RpcService("polite")
  interface PoliteGreeter extends Greeter {}

  @RpcService("clock")
  interface Clock {
    int hour();
  }

  @RpcController("/rpc")
  static class Hello implements Greeter {
    @Override
    public String greet() {
      return "hello";
    }
  }

  static Map<String, RpcEndpoint> endpoints(ApplicationContext context) {
    return context.getBean(Endpoints.class).byPath();
  }

  /** The reply of the endpoint at /rpc. */
  static String call(ApplicationContext context, String method) {
    String request = "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"" + method + "\"}";
    return new String(endpoints(context).get("/rpc").handle(request.getBytes(UTF_8)).join(), UTF_8);
  }
}
