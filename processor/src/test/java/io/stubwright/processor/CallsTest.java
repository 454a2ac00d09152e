package io.stubwright.processor;

import static com.google.testing.compile.CompilationSubject.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import io.stubwright.RpcEndpoint;
import io.stubwright.spi.Dispatcher;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.StandardLocation;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/**
 * Serves each snippet of {@code calls.txt} with methods that return their argument. A line {@code
 * //> method argument => reply} is a call, whose reply is the result or the faulty fields; with no
 * reply the argument must come back.
 */
class CallsTest {
  private static final Pattern CALL = Pattern.compile("(?m)^//> (\\w+) (.*?)(?: => (.*))?$");

  static Stream<Arguments> snippets() {
    return Sources.snippets("calls.txt");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("snippets")
  void answers(String title, String snippet) throws ReflectiveOperationException {
    Compilation compilation = Sources.strict().compile(Sources.shop(snippet));
    assertThat(compilation).succeededWithoutWarnings();
    RpcEndpoint endpoint = RpcEndpoint.builder().add(echo(new Output(compilation))).build();

    List<MatchResult> calls = CALL.matcher(snippet).results().toList();
    assertThat(calls).isNotEmpty();
    SoftAssertions softly = new SoftAssertions();
    for (MatchResult call : calls) {
      String expected = call.group(3) == null ? call.group(2) : call.group(3);
      softly
          .assertThat((Object) reply(endpoint, call.group(1), call.group(2)))
          .as(call.group())
          .isEqualTo(Sources.json(expected));
    }
    softly.assertAll();
  }

  private static JsonNode reply(RpcEndpoint endpoint, String method, String argument) {
    String request =
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"%s\",\"params\":[%s]}"
            .formatted(method, argument);
    JsonNode reply =
        Sources.json(new String(endpoint.handle(request.getBytes(UTF_8)).join(), UTF_8));
    if (reply.has("result")) {
      return reply.get("result");
    }
    return reply.at("/error/code").intValue() == -32602
        ? reply.at("/error/data/fields")
        : reply.at("/error/code");
  }

  private static Dispatcher echo(ClassLoader loader) throws ReflectiveOperationException {
    Class<?> shop = loader.loadClass("shop.Shop");
    Object service =
        Proxy.newProxyInstance(loader, new Class<?>[] {shop}, (self, method, given) -> given[0]);
    var constructor = loader.loadClass("shop.ShopDispatcher").getConstructor(shop);
    constructor.setAccessible(true);
    return (Dispatcher) constructor.newInstance(service);
  }

  private static final class Output extends ClassLoader {
    private final Compilation compilation;

    Output(Compilation compilation) {
      super(CallsTest.class.getClassLoader());
      this.compilation = compilation;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      try (InputStream in =
          compilation
              .generatedFile(StandardLocation.CLASS_OUTPUT, name.replace('.', '/') + ".class")
              .orElseThrow(() -> new ClassNotFoundException(name))
              .openInputStream()) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
