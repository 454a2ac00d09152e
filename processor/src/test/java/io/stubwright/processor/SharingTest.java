package io.stubwright.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.spi.Dispatcher;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class SharingTest {
  private static final Map<String, String> MODEL =
      Map.of(
          "model.Types",
          """
          public interface Types {
            /** An order. */
            record Order(List<Line> lines, Customer customer, Payment payment) {}
            record Line(@Positive long cents) {}
            record Customer(String name, Level level) {}
            enum Level { GOLD }
            sealed interface Payment {}
            record Cash() implements Payment {}
          }""",
          "model.Model",
          "@RpcService(shares = Types.Order.class) public interface Model {}");

  private static final String ORDER =
      """
      {"lines":[{"cents":%s}],"customer":{"name":"a","level":"GOLD"},"payment":{"type":"Cash"}}""";

  private static final String SERVICE =
      "@RpcService%s public interface Orders extends model.Model {"
          + " model.Types.Order echo(model.Types.Order v); }";

  private static final List<String> TYPESCRIPT = List.of("-Astubwright.typescript=true");
  private static final String DOCUMENTS = "META-INF/openrpc/";

  @TempDir Path folder;

  @Test
  @Timeout(600) // It compiles 250 files, which takes minutes on a busy machine.
  void fortyServicesOnOneModelCostAtMostThreeTimesOne() throws Exception {
    StringBuilder types = new StringBuilder("public interface Types {");
    for (int i = 0; i < 144; i++) {
      types.append(
          """
          record T%d(String id, String name, int count, long total, boolean open, Instant at,
              @Nullable String note, List<String> tags, @Nullable T%d next, List<T%d> others) {}
          """
              .formatted(i, (i + 1) % 144, (i * 7 + 3) % 144));
    }
    Map<String, String> model = Map.of("big.Types", types + "}");
    Project classes = Project.compile(folder.resolve("model"), model);
    String methods = "{ big.Types.T%d get(String id); List<big.Types.T%1$d> put(big.Types.T0 v); }";
    Map<String, String> all = new HashMap<>();
    all.put("big.Model", "@RpcService(shares = Types.T0.class) public interface Model {}");
    for (int i = 0; i < 40; i++) {
      all.put(
          "s%d.S".formatted(i),
          "@RpcService public interface S extends big.Model " + methods.formatted(i));
    }

    Project one =
        Project.compile(
            folder.resolve("one"),
            Map.of("s0.S", "@RpcService public interface S " + methods.formatted(0)),
            TYPESCRIPT,
            classes);
    Project forty = Project.compile(folder.resolve("forty"), all, TYPESCRIPT, classes);

    assertThat(forty.complaints()).isEmpty();
    // Every file, every file but TypeScript, and each kind.
    for (String files :
        List.of(".*", ".*(?<!\\.ts)", ".*\\.java", ".*\\.class", ".*\\.json", ".*\\.ts")) {
      assertThat(forty.bytes(files)).as(files).isBetween(one.bytes(files), 3 * one.bytes(files));
    }
  }

  @Test
  void aServiceUsesTheCodecsAndSchemasOfAJar() throws Exception {
    Project jar = Project.compile(folder.resolve("jar"), MODEL).packed();
    Project app =
        Project.compile(
            folder.resolve("app"), Map.of("app.Orders", SERVICE.formatted("")), TYPESCRIPT, jar);

    assertThat(jar.complaints()).isEmpty();
    assertThat(app.bytes("OrdersCodecs.*Json.class")).isZero();
    assertThat(app.out().resolve("app/OrdersOpenRpc.java")).content().doesNotContain("GOLD");
    assertThat(schemas(app, "app.Orders").toString())
        .isEqualTo(
            """
            {"Order":{"$ref":"../model.Model/openrpc.json#/components/schemas/Order"}}""");
    // The jar was built without TypeScript.
    assertThat(app.out().resolve(DOCUMENTS + "app.Orders/client.ts"))
        .content()
        .contains("GOLD")
        .doesNotContain("../");
    assertServes(app, "5");
  }

  @Test
  void aJarSharesKotlinClassesAndTheTypeScriptThatItHas() throws Exception {
    String model =
        """
        @RpcService(shares = Model.Name.class)
        public interface Model { record Name(kotlin.Pair<String, String> parts) {} }""";
    Project jar =
        Project.compile(folder.resolve("jar"), Map.of("model.Model", model), TYPESCRIPT).packed();
    String service = "@RpcService interface Names extends model.Model { Name get(); }";
    Project app =
        Project.compile(folder.resolve("app"), Map.of("app.Names", service), TYPESCRIPT, jar);

    assertThat(app.complaints()).isEmpty();
    assertThat(app.bytes("NamesCodecs.*Json.class")).isZero();
    assertThat(app.out().resolve(DOCUMENTS + "app.Names/client.ts"))
        .content()
        .contains("from \"../model.Model/client.js\"");
  }

  @Test
  void whatAServiceReadsOtherwiseGetsCodecsOfItsOwn() throws Exception {
    Map<String, String> sources = new HashMap<>(MODEL);
    sources.put("app.Orders", SERVICE.formatted("(codecs = Text.class)"));
    sources.put(
        "app.Text",
        """
        @RpcSchema("{}") class Text extends TextCodec<Long> {
          Text() { super("is no number"); }
          protected Long parse(String text) { return Long.valueOf(text); }
        }""");
    Project app = Project.compile(folder, sources);

    assertThat(app.bytes("OrdersCodecs.(Order|Line)Json.class")).isPositive();
    assertThat(app.bytes("OrdersCodecs.(Customer|Payment)Json.class")).isZero();
    // Order is the same text in both files, but its Line is another.
    assertThat(schemas(app, "app.Orders").propertyNames())
        .containsExactly("Customer", "Line", "Order", "Payment");
    assertThat(schemas(app, "app.Orders").at("/Order/properties").size()).isEqualTo(3);
    assertServes(app, "\"5\"");
  }

  @Test
  void anObjectThatMayHoldTheServicesOwnEnumIsNotShared() throws Exception {
    Project app =
        Project.compile(
            folder,
            Map.of(
                "app.Orders",
                """
                record Bag(Object any, Plain plain) {}
                record Plain(int n) {}
                enum Size { @JsonProperty("s") SMALL }
                @RpcService(shares = Bag.class) interface Model {}
                @RpcService interface Orders extends Model { Bag bag(Size size); }"""));

    assertThat(app.complaints()).isEmpty();
    assertThat(app.bytes("OrdersCodecs.BagJson.class")).isPositive();
    assertThat(app.bytes("OrdersCodecs.PlainJson.class")).isZero();
  }

  @Test
  void codecsThatWereGeneratedFromAnotherModelAreNotUsed() throws Exception {
    Project stale =
        Project.compile(
            folder.resolve("stale"),
            Map.of(
                "model.Types",
                MODEL.get("model.Types").replace("@Positive", ""),
                "model.Model",
                MODEL.get("model.Model")));
    Project newer =
        Project.compile(folder.resolve("newer"), Map.of("model.Types", MODEL.get("model.Types")));
    Project app =
        Project.compile(
            folder.resolve("app"), Map.of("app.Orders", SERVICE.formatted("")), newer, stale);

    assertThat(app.bytes("OrdersCodecs.OrderJson.class")).isPositive();
    assertThat(schemas(app, "app.Orders").toString()).doesNotContain("../");
    assertServes(app, "5");
  }

  @Test
  void aBaselineIsTheFolderOrTheWholeFileOfAnApi() throws Exception {
    Map<String, String> sources = new HashMap<>(MODEL);
    sources.put(
        "app.Orders",
        """
        record Basket(model.Types.Order order) {}
        @RpcService(shares = Basket.class) interface Middle extends model.Model {}
        @RpcService interface Orders extends Middle { void put(Basket v); }
        @RpcApi(title = "Shop", version = "1", services = Orders.class) interface Shop {}""");
    Path released = Project.compile(folder.resolve("v1"), sources).out().resolve(DOCUMENTS);
    Path whole = Files.copy(released.resolve("app.Shop/openrpc.json"), folder.resolve("shop.json"));
    Path own = released.resolve("app.Orders/openrpc.json");
    Path alone = Files.copy(own, folder.resolve("orders.json"));
    assertThat(against(released, sources)).isEmpty();

    sources.put("model.Types", MODEL.get("model.Types").replace("GOLD", "SILVER"));
    for (Path baseline : List.of(own, whole)) {
      assertThat(against(baseline, sources))
          .singleElement()
          .asString()
          .contains("breaking-change", "Level.GOLD");
    }
    assertThat(against(alone, sources))
        .singleElement()
        .asString()
        .contains("bad-baseline", "takes shared schemas from", "app.Middle", "@RpcApi");
  }

  private List<String> against(Path baseline, Map<String, String> sources) throws IOException {
    List<String> options = List.of("-proc:only", "-Astubwright.baseline=" + baseline);
    return Project.compile(Files.createTempDirectory(folder, "v2"), sources, options).complaints();
  }

  private static JsonNode schemas(Project project, String name) throws IOException {
    Path file = project.out().resolve(DOCUMENTS + name + "/openrpc.json");
    return Sources.json(Files.readString(file)).at("/components/schemas");
  }

  private static void assertServes(Project app, String cents) throws Exception {
    assertThat(app.complaints()).isEmpty();
    try (URLClassLoader loader = app.loader()) {
      Class<?> type = loader.loadClass("app.Orders");
      Object echo =
          Proxy.newProxyInstance(loader, new Class<?>[] {type}, (self, m, given) -> given[0]);
      Dispatcher dispatcher =
          (Dispatcher)
              loader.loadClass("app.OrdersDispatcher").getConstructor(type).newInstance(echo);
      RpcEndpoint endpoint = RpcEndpoint.builder().add(dispatcher).build();

      assertThat(call(endpoint, ORDER.formatted(cents))).contains(ORDER.formatted(cents));
      assertThat(call(endpoint, ORDER.formatted(cents.replace('5', '0'))))
          .contains("v.lines[0].cents");
      assertThat(dispatcher.openRpc()).isEqualTo(whole(loader).toString());
    }
  }

  /** The file of Orders, with the schemas of the model's file that it refers to. */
  private static JsonNode whole(ClassLoader loader) throws IOException {
    JsonNode document = resource(loader, "app.Orders");
    ObjectNode schemas = (ObjectNode) document.at("/components/schemas");
    Map<String, JsonNode> all = new TreeMap<>();
    resource(loader, "model.Model").at("/components/schemas").forEachEntry(all::put);
    schemas.forEachEntry(
        (key, own) -> all.merge(key, own, (theirs, ours) -> ours.has("$ref") ? theirs : ours));
    schemas.removeAll().setAll(all);
    return document;
  }

  private static JsonNode resource(ClassLoader loader, String name) throws IOException {
    try (InputStream in = loader.getResourceAsStream(DOCUMENTS + name + "/openrpc.json")) {
      return Sources.json(new String(in.readAllBytes(), UTF_8));
    }
  }

  private static String call(RpcEndpoint endpoint, String order) {
    String request =
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"echo\",\"params\":[" + order + "]}";
    return new String(endpoint.handle(request.getBytes(UTF_8)).join(), UTF_8);
  }
}
