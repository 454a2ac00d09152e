package io.stubwright.it.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.Chain;
import io.stubwright.processor.StubwrightProcessor;
import io.stubwright.ws.RpcWsClient;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What was written, generated or deployed with the release works with today's code. */
class ReleaseTest {
  private static final Path SOURCES = Path.of("src/test/resources/release/store");
  private static final List<Program> OPENED = new ArrayList<>();

  @TempDir static Path folder;
  private static Path baseline;
  private static Program released;
  private static Program upgraded;
  private static Program rebuilt;

  @BeforeAll
  static void build() throws Exception {
    Path release = Release.classes();
    Path oldClasses = folder.resolve("old");
    try (Program tools = Program.apartFromToday("released processor", release)) {
      Processor processor = (Processor) tools.create(StubwrightProcessor.class.getName());
      assertThat(processor).isNotInstanceOf(StubwrightProcessor.class);
      List<Path> path = Stream.concat(Stream.of(release), Javac.libraries().stream()).toList();
      assertThat(Javac.compile(SOURCES, oldClasses, path, List.of(processor))).isEmpty();
    }
    baseline = oldClasses.resolve("META-INF/openrpc");
    Path newClasses = folder.resolve("new");
    assertThat(compileToday(SOURCES, newClasses)).isEmpty();

    released = Program.apartFromToday("the release", release, oldClasses);
    upgraded = Program.onToday("released code on today's runtime", oldClasses);
    rebuilt = Program.onToday("today's code", newClasses);
    OPENED.addAll(List.of(released, upgraded, rebuilt));
    assertThat(released.loadClass(RpcEndpoint.class.getName())).isNotEqualTo(RpcEndpoint.class);
  }

  @AfterAll
  static void close() throws IOException {
    for (Program program : OPENED) {
      program.close();
    }
  }

  static Stream<Arguments> peers() {
    return Stream.of(
        arguments(upgraded, upgraded),
        arguments(upgraded, released),
        arguments(released, upgraded),
        arguments(rebuilt, released),
        arguments(released, rebuilt));
  }

  @ParameterizedTest(name = "{0} calls {1}", autoCloseArguments = false)
  @MethodSource("peers")
  void overHttp(Program client, Program server) throws Throwable {
    callAtAddress("http", client, server);
  }

  @ParameterizedTest(name = "{0} calls {1}", autoCloseArguments = false)
  @MethodSource("peers")
  void overWebSocket(Program client, Program server) throws Throwable {
    callAtAddress("webSocket", client, server);
  }

  @ParameterizedTest(name = "{0} calls {1}", autoCloseArguments = false)
  @MethodSource("peers")
  void overByteStreams(Program client, Program server) throws Throwable {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket listener = new ServerSocket(0, 1, loopback);
        Socket near = new Socket(loopback, listener.getLocalPort());
        Socket far = listener.accept();
        AutoCloseable store = (AutoCloseable) server.create("store.Server")) {
      near.setTcpNoDelay(true);
      far.setTcpNoDelay(true);
      Program.call(store, "stdio", far.getInputStream(), far.getOutputStream());
      Program.call(
          client.create("store.Client"), "stdio", near.getInputStream(), near.getOutputStream());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"PLAIN", "ETHEREUM", "JSON_RPC_1"})
  void releasedCodeFollowsTheDialectsThatNeedNothingNewOfIt(String name) throws Throwable {
    RpcEndpoint endpoint = releasedEndpoint().toBuilder().dialect(Chain.PRESETS.get(name)).build();
    List<String> sent = new ArrayList<>();
    RpcTransport transport =
        RpcTransport.inProcess(endpoint)
            .withInterceptor(
                (call, next) -> {
                  sent.add(call.params().toString());
                  return next.proceed();
                });

    assertThat(
            Program.call(
                releasedClient("store.Store_SumsClient", transport),
                "subtract",
                5,
                2,
                Optional.empty()))
        .isEqualTo(3);
    assertThat(sent).containsExactly("[5,2]");
    assertThat(transport.call("store.defaults", json("[1,null,null]")).join())
        .isEqualTo(transport.call("store.defaults", json("{\"the_id\":1,\"_meta\":0}")).join());
  }

  @Test
  void releasedCodeIsRefusedWhereItWouldSendNullMembers() throws Throwable {
    RpcEndpoint endpoint = releasedEndpoint();
    Object client =
        releasedClient(
            "store.StoreClient", RpcTransport.inProcess(endpoint).withDialect(RpcDialect.LSP));
    Object withNull =
        upgraded
            .loadClass("store.Models$FreeForm")
            .getDeclaredConstructors()[0]
            .newInstance(json("null"), json("{}"), json("[]"), 1);

    assertThatIllegalStateException()
        .isThrownBy(() -> endpoint.toBuilder().dialect(RpcDialect.MCP).build())
        .withMessageContainingAll(
            "store.Store", "older stubwright-processor", "omitsNullMembers(false)");
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                RpcWsClient.builder(URI.create("ws://127.0.0.1:1/"))
                    .endpoint(endpoint)
                    .dialect(RpcDialect.LSP)
                    .connect())
        .withMessageContaining("older stubwright-processor");
    assertThat(Program.call(client, "buy", 1)).isNotNull();
    assertThatIllegalStateException()
        .isThrownBy(() -> Program.call(client, "freeForm", withNull))
        .withMessageContainingAll("store.freeForm", "older stubwright-processor");
  }

  private static RpcEndpoint releasedEndpoint() throws ReflectiveOperationException {
    Class<?> service = upgraded.loadClass("store.StoreService");
    Constructor<?> constructor = service.getDeclaredConstructor();
    Method endpoint = service.getDeclaredMethod("endpoint");
    constructor.setAccessible(true);
    endpoint.setAccessible(true);
    return (RpcEndpoint) endpoint.invoke(constructor.newInstance());
  }

  private static Object releasedClient(String name, RpcTransport transport)
      throws ReflectiveOperationException {
    return upgraded.loadClass(name).getConstructor(RpcTransport.class).newInstance(transport);
  }

  private static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text);
  }

  @Test
  void theReleasedDocumentsAreABaselineForTheSameSource(@TempDir Path classes) throws IOException {
    assertThat(baseline.resolve("store.Store/openrpc.json")).exists();
    assertThat(compileToday(SOURCES, classes, "-Astubwright.baseline=" + baseline)).isEmpty();
  }

  @Test
  void theReleasedDocumentsStillCatchABreak(@TempDir Path changed, @TempDir Path classes)
      throws IOException {
    for (Path file : Javac.filesIn(SOURCES)) {
      Files.writeString(
          changed.resolve(file.getFileName()),
          Files.readString(file, UTF_8)
              .replace("@RpcParam(\"the_id\")", "@RpcParam(\"id\")")
              .replace("@Max(5)", "@Max(4)"),
          UTF_8);
    }
    assertThat(compileToday(changed, classes, "-Astubwright.baseline=" + baseline))
        .contains("[stubwright:breaking-change]", "store.defaults:the_id", "Form.stars");
  }

  private static void callAtAddress(String transport, Program client, Program server)
      throws Throwable {
    try (AutoCloseable store = (AutoCloseable) server.create("store.Server")) {
      Program.call(client.create("store.Client"), transport, Program.call(store, transport));
    }
  }

  private static String compileToday(Path sources, Path classes, String... options)
      throws IOException {
    return Javac.compile(
        sources, classes, Javac.today(), List.of(new StubwrightProcessor()), options);
  }
}
