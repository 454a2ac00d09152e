package io.stubwright.processor;

import static io.stubwright.processor.Sources.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.JavaFileObjects;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What the OpenRPC document says. */
class DocumentTest {
  private static JsonNode document(String snippet) {
    return Sources.document(Sources.strict().compile(Sources.shop(snippet)), "shop.Shop");
  }

  @Test
  void keysAreLegalAndAsShortAsIsUnique() {
    Compilation compilation =
        Sources.strict()
            .compile(
                Sources.shop(
                    """
                    @RpcService interface Shop {
                      record Page<T>(List<T> items) {}
                      record Größe$() {}
                      interface A { record Line() {} }
                      interface B { record Line() {} }
                      void take(Item a, other.Item b, Page<Item> c, Page<? extends Item> d, A.Line e, B.Line f,
                          Page<@Nullable String> g, Page<Map<String, int[]>> h, Größe$ i,
                          Page<String> j, Page<@NotBlank String> k);
                    }
                    record Item() {}
                    """),
                JavaFileObjects.forSourceString(
                    "other.Item", "package other; public record Item() {}"));

    assertThat(Sources.document(compilation, "shop.Shop").at("/components/schemas").propertyNames())
        .containsExactly(
            "A.Line",
            "B.Line",
            "Gru00f6u00dfeu0024",
            "Page_Map_String_Array_Integer",
            "Page_NullableString",
            "Page_String",
            "Page_String-2",
            "Page_shop.Item",
            "other.Item",
            "shop.Item");
  }

  @Test
  void requiredParametersComeFirstAndPositionsAreKeptBesideThem() {
    JsonNode methods =
        document(
                "@RpcService interface Shop { void a(Optional<String> x, int y); void b(int y, OptionalInt x); }")
            .get("methods");

    assertThat(methods.get(0).get("params").findValuesAsString("name")).containsExactly("y", "x");
    assertThat(methods.get(0).get("paramStructure").asString()).isEqualTo("by-name");
    assertThat(methods.get(0).get("x-positions")).isEqualTo(json("[\"x\",\"y\"]"));
    assertThat(methods.get(1).get("paramStructure").asString()).isEqualTo("either");
  }

  @Test
  void anObjectThatIsTheParamsIsListedByItsMembers() {
    JsonNode method =
        document(
                """
                @RpcService("textDocument/") interface Shop {
                  record Hover(@RpcDefault("1") int line, String uri) {
                    @Deprecated public String uri() { return uri; }
                  }
                  @RpcReadOnly(maxAge = "2m", shared = true) void hover(@RpcParams Hover hover, @RpcCookie("sid") UUID id);
                }
                """)
            .at("/methods/0");

    assertThat(method.get("name").asString()).isEqualTo("textDocument/hover");
    assertThat(method.at("/params/0"))
        .isEqualTo(
            json(
                "{\"name\":\"uri\",\"required\":true,\"deprecated\":true,\"schema\":{\"type\":\"string\"}}"));
    assertThat(method.at("/params/1/schema/default").asInt()).isEqualTo(1);
    assertThat(method.at("/result/schema")).isEqualTo(json("{\"type\":\"null\"}"));
    assertThat(method.at("/x-cookies/0/name").asString()).isEqualTo("sid");
    assertThat(method.get("x-read-only")).isEqualTo(json("{\"maxAgeMs\":120000,\"shared\":true}"));
  }

  @Test
  void constraintsBecomeKeywordsOnlyWhereThoseAreTrue() {
    JsonNode params =
        document(
                """
                @RpcService interface Shop {
                  void take(@Min(1) @Min(3) @Max(9) long a, @NotBlank @Pattern(regexp = "a|b") String b,
                      @Size(max = 2) String[] c, @Pattern(regexp = "(?i)a") String d, @Past LocalDate e,
                      @NotEmpty Map<@Size(max = 3) String, @Nullable @AssertTrue Boolean> f);
                }
                """)
            .at("/methods/0/params");

    assertThat(params.valueStream().map(param -> param.get("schema").toString().replace('"', '\'')))
        .containsExactly(
            "{'type':'integer','x-format':'int64','minimum':3,'maximum':9}",
            "{'type':'string','minLength':1,'pattern':'\\\\S','allOf':[{'pattern':'^(?:a|b)$'}]}",
            "{'type':'array','items':{'type':'string'},'maxItems':2}",
            "{'type':'string','x-constraints':['must match (?i)a']}",
            "{'type':'string','format':'date','x-constraints':['must be in the past']}",
            "{'type':'object','propertyNames':{'type':'string','maxLength':3},'additionalProperties':"
                + "{'anyOf':[{'type':'boolean','const':true},{'type':'null'}]},'minProperties':1}");
  }

  @Test
  void onlyWhatNoSetterReachesIsRequired() {
    JsonNode schema =
        document(
                """
                @RpcService interface Shop { void take(Item item); }
                class Item {
                  private final int id;
                  private String name;
                  Item(int id, String name) { this.id = id; }
                  Item(int id) { this.id = id; }
                  Item() { this(0); }
                  public int id() { return id; }
                  public Item id(int other) { return new Item(other); }
                  public String name() { return name; }
                  public Item name(String name) { this.name = name; return this; }
                }
                """)
            .at("/components/schemas/Item");

    assertThat(schema.get("properties").propertyNames()).containsExactly("id", "name");
    assertThat(schema.get("required")).isEqualTo(json("[\"id\"]"));
  }

  @Test
  void aRedeclaredMethodKeepsWhatItInherits() {
    JsonNode method =
        document(
                """
                @RpcRequires("member") interface Base<T> {
                  /**
                   * Finds one.
                   *
                   * @param id the key
                   */
                  @RpcRequires("reader") T find(@Positive int id);
                }
                @RpcRequires("user") @RpcService interface Shop extends Base<@Nullable String> {
                  /** {@inheritDoc} */
                  @Override @Nullable String find(int id);
                }
                """)
            .at("/methods/0");

    assertThat(method.get("x-requires")).isEqualTo(json("[\"user\",\"member\",\"reader\"]"));
    assertThat(method.get("summary").asString()).isEqualTo("Finds one.");
    assertThat(method.at("/params/0/description").asString()).isEqualTo("the key");
    assertThat(method.at("/params/0/schema/exclusiveMinimum")).isEqualTo(json("0"));
  }

  @Test
  void javadocBecomesMarkdown() {
    JsonNode method =
        document(
                """
                @RpcService interface Shop {
                  /**
                   * Costs $5, e.g. "€4" for
                   * {@code a<b>}. See {@link List#size()} &amp; {@link Map the <b>map</b>}.
                   *
                   * <ul>
                   *   <li>one</li>
                   *   <li>two
                   * </ul>
                   *
                   * <pre>{@code
                   * @Deprecated
                   *   int  x;
                   * }</pre>
                   *
                   * @deprecated ask {@literal <them>}
                   */
                  @Deprecated void price();
                }
                """)
            .at("/methods/0");

    assertThat(method.get("summary").asString()).isEqualTo("Costs $5, e.g. \"€4\" for `a<b>`.");
    assertThat(method.get("deprecated").asBoolean()).isTrue();
    assertThat(method.get("description").asString())
        .isEqualTo(
            """
            Costs $5, e.g. "€4" for `a<b>`. See `List.size()` & the **map**.

            - one
            - two

            ```
            @Deprecated
              int  x;
            ```

            Deprecated: ask <them>\
            """);
  }

  @Test
  void anApiOnAPackageSharesSchemasUnlessACodecSetsThemApart() {
    Compilation compilation =
        Sources.strict()
            .compile(
                Sources.shop(
                    """
                    record Item(long id) {}
                    @RpcSchema("{\\"type\\":\\"string\\"}") class Hex extends TextCodec<Long> {
                      Hex() { super("must be hex"); }
                      protected Long parse(String text) { return Long.parseLong(text, 16); }
                    }
                    @RpcService("a") interface Shop { Item get(); }
                    @RpcService("b") interface Store { Item get(); }
                    @RpcService(value = "c", codecs = Hex.class) interface Chain { Item get(); }
                    """),
                JavaFileObjects.forSourceString(
                    "shop.package-info",
                    """
                    /** All of it. */
                    @io.stubwright.RpcApi(title = "Mall", version = "2.1", services = {Shop.class, Store.class, Chain.class})
                    package shop;
                    """));

    JsonNode document = Sources.document(compilation, "shop");
    assertThat(document.get("info"))
        .isEqualTo(json("{\"title\":\"Mall\",\"version\":\"2.1\",\"description\":\"All of it.\"}"));
    assertThat(document.get("methods").findValuesAsString("$ref"))
        .extracting(
            reference -> document.at(reference.substring(1) + "/properties/id/type").asString())
        .containsExactly("integer", "integer", "string");
    assertThat(document.at("/components/schemas")).hasSize(2);
  }

  @Test
  void tellsAConcreteRootFromItsOwnMembers() {
    JsonNode schemas =
        Sources.document(
                Sources.strict()
                    .compile(
                        Sources.shop(
                            "@RpcService interface Shop { sealed class Pet { public int age; }"
                                + " final class Dog extends Pet {} Pet get(); }")),
                "shop.Shop")
            .at("/components/schemas");

    assertThat(schemas.at("/Pet/oneOf").findValuesAsString("$ref"))
        .containsExactly("#/components/schemas/Dog", "#/components/schemas/PetItself");
    assertThat(schemas.at("/PetItself/properties").propertyNames()).containsExactly("age");
  }
}
