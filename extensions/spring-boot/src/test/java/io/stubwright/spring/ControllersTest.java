package io.stubwright.spring;

import static io.stubwright.spring.Fixtures.CONTEXT;
import static io.stubwright.spring.Fixtures.call;
import static io.stubwright.spring.Fixtures.endpoints;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.spring.Fixtures.Clock;
import io.stubwright.spring.Fixtures.Greeter;
import io.stubwright.spring.Fixtures.Hello;
import io.stubwright.spring.Fixtures.PoliteGreeter;
import io.stubwright.spring.internal.discovery.SetupException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.annotation.Bean;

class ControllersTest {
  @RpcController("/rpc")
  static class Noon implements Clock {
    @Override
    public int hour() {
      return 12;
    }
  }

  @Test
  void beansShareAPath() {
    CONTEXT
        .withUserConfiguration(Hello.class, Noon.class)
        .run(
            context -> {
              assertThat(call(context, "greeter.greet")).contains("hello");
              assertThat(call(context, "clock.hour")).contains("12");
            });
  }

  @Test
  void aBeanWithoutTheAnnotationIsNotServed() {
    CONTEXT
        .withUserConfiguration(Hello.class)
        .withBean(Clock.class, () -> () -> 12)
        .run(context -> assertThat(call(context, "clock.hour")).contains("-32601"));
  }

  static class BeanMethods {
    @Bean
    Greeter declaredByItsInterface() {
      return new Hello();
    }

    @Bean
    @RpcController({"/rpc", "${second}"})
    Clock lambda() {
      return () -> 7;
    }
  }

  @Test
  void beanMethodsAndPlaceholdersWork() {
    CONTEXT
        .withUserConfiguration(BeanMethods.class)
        .withPropertyValues("second=/time")
        .run(
            context -> {
              assertThat(endpoints(context)).containsOnlyKeys("/rpc", "/time");
              assertThat(call(context, "greeter.greet")).contains("hello");
              assertThat(call(context, "clock.hour")).contains("\"result\":7");
            });
  }

  @RpcController
  static class Polite implements PoliteGreeter {
    @Override
    public String greet() {
      return "good day";
    }
  }

  @Test
  void aServiceThatIsOnlyExtendedKeepsItsNamesToItself() {
    CONTEXT
        .withUserConfiguration(Polite.class)
        .run(
            context -> {
              assertThat(call(context, "polite.greet")).contains("good day");
              assertThat(call(context, "greeter.greet")).contains("-32601");
            });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void callsGoThroughTheProxy(boolean ofTheClass) {
    ProxyFactory proxy = new ProxyFactory(new Hello());
    proxy.setProxyTargetClass(ofTheClass);
    proxy.addAdvice((MethodInterceptor) invocation -> "advised " + invocation.proceed());

    CONTEXT
        .withBean(Greeter.class, () -> (Greeter) proxy.getProxy())
        .run(context -> assertThat(call(context, "greeter.greet")).contains("advised hello"));
  }

  @RpcController
  static class NoService {}

  @RpcController("/rpc/*")
  static class Wildcard extends Hello {}

  static class Twin extends Hello {}

  @RpcController
  interface Annotated extends Greeter {}

  static class ThroughInterface extends Hello implements Annotated {}

  @Test
  void mistakesStopTheStart() {
    assertFails("implements no interface that has @RpcService", NoService.class);
    assertFails("cannot be served at [/rpc/*]", Wildcard.class);
    assertFails("greeter.greet", Hello.class, Twin.class);
    assertFails("is on the interface", ThroughInterface.class);
  }

  @Test
  void soDoesAMissingProcessor(@TempDir Path folder) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Shop.java"),
            """
            @io.stubwright.spring.RpcController
            public class Shop implements Till { public void open() {} }
            @io.stubwright.RpcService
            interface Till { void open(); }
            """);
    ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString());

    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      assertFails("stubwright-processor to annotationProcessorPaths", loader.loadClass("Shop"));
    }
  }

  private static void assertFails(String message, Class<?>... beans) {
    CONTEXT
        .withUserConfiguration(beans)
        .run(
            context ->
                assertThat(context.getStartupFailure())
                    .hasStackTraceContaining(SetupException.class.getName())
                    .hasMessageContaining(message));
  }
}
