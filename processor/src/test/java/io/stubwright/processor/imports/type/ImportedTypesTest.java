package io.stubwright.processor.imports.type;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.imports.document.ImportedDocument;
import io.stubwright.processor.imports.document.InvalidDocument;
import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.schema.Binding;
import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The names and the source of imported types, where Jakarta's constraints are not at hand. */
class ImportedTypesTest {
  private static final String TEXT = "{'type': 'string'}";

  /** Each member of {@code roots} is a result. {@code '#X'} refers to the component X. */
  private static ImportedTypes.Result read(
      String roots, String components, Map<String, TypeName> bound) {
    String json =
        "{'roots': {%s}, 'components': {'schemas': {%s}}}"
            .formatted(roots, components)
            .replace("'#", "'#/components/schemas/")
            .replace('\'', '"');
    ImportedDocument document =
        ImportedDocument.open(
                path -> Optional.of(new ByteArrayInputStream(json.getBytes(UTF_8))), "api.json")
            .orElseThrow();
    Map<Located, Binding> bindings = new HashMap<>();
    bound.forEach((place, type) -> bindings.put(document.at(place), new Binding(type, null)));
    ImportedTypes types =
        new ImportedTypes(
            document.root(), new TypeSettings("shop", "Shop", Set.of(), false, false, bindings));
    document.root().get("roots").members().forEach((hint, schema) -> types.of(schema, hint));
    return types.finish();
  }

  private static ImportedTypes.Result read(String roots, String components) {
    return read(roots, components, Map.of());
  }

  private static List<String> names(ImportedTypes.Result result) {
    return result.types().stream().flatMap(type -> names("", type)).toList();
  }

  private static Stream<String> names(String outer, TypeSpec type) {
    String name = outer + type.name();
    return Stream.concat(
        Stream.of(name), type.typeSpecs().stream().flatMap(inner -> names(name + ".", inner)));
  }

  private static String source(ImportedTypes.Result result) {
    return result.types().stream()
        .map(type -> JavaFile.builder("shop", type).skipJavaLangImports(true).build().toString())
        .collect(Collectors.joining())
        .replaceAll("\\s+", " ");
  }

  private static String object(String member) {
    return "{'required': ['%s'], 'properties': {'%1$s': %s}}".formatted(member, TEXT);
  }

  private static String many(int count, IntFunction<String> each) {
    return IntStream.range(0, count).mapToObj(each).collect(Collectors.joining(", "));
  }

  @Test
  void namesComeFromKeysTitlesAndPlaces() {
    String order =
        """
        'get_order result': {'properties': {
          'lines': {'items': %s}, 'buyer': {'title': 'Postal address', 'properties': {'city': {}}},
          'pay': {'required': ['kind'], 'oneOf': [{'properties': {'kind': {'const': 'card'}}},
                                                 {'properties': {'kind': {'const': 'cash'}}}]},
          'a': {'$ref': '#BLOCK_HEADER'}, 'b': {'$ref': '#Error'}, 'c': {'$ref': '#ShopClient'},
          'd': {'$ref': '#tags'}, 'e': {'$ref': '#blockheader'}}}
        """
            .formatted(object("sku"));
    String components =
        "'blockheader': %s, 'BLOCK_HEADER': %1$s, 'Error': %1$s, 'ShopClient': %1$s, 'tags': {'items': %s}"
            .formatted(object("x"), object("y"));

    assertThat(names(read(order, components)))
        .containsExactlyInAnyOrder(
            "GetOrderResult",
            "GetOrderResult.Builder",
            "GetOrderResult.Line",
            "GetOrderResult.Pay",
            "GetOrderResult.Pay.Card",
            "GetOrderResult.Pay.Cash",
            "GetOrderResult.Pay.Unknown",
            "PostalAddress",
            "BlockHeader",
            "Blockheader2",
            "ShopError",
            "ShopClientValue",
            "Tag");
  }

  @Test
  void aDocumentThatGrowsKeepsItsNames() {
    String pet = "'Pet': {'properties': {%s'owner': %s, 'id': {'oneOf': [%s%s, %s]}}}";
    String before = pet.formatted("", object("name"), "", object("chip"), TEXT);
    String after =
        "'PetOwner': %s, 'Owner': %1$s, ".formatted(object("other"))
            + pet.formatted(
                "'vet': " + object("phone") + ", ",
                object("name"),
                object("tag") + ", ",
                object("chip"),
                TEXT);
    String get = "'get': {'$ref': '#Pet'}";

    assertThat(names(read("'a': {'$ref': '#Owner'}, " + get + ", 'z': " + object("name"), after)))
        .containsAll(names(read(get, before)));
  }

  @Test
  void aRepeatedSchemaIsOneType() {
    String described = object("x").replace("'string'", "'string', 'description': 'Other words'");

    assertThat(names(read("'a': %s, 'b': {'items': %s}".formatted(object("x"), described), "")))
        .containsExactly("A");
  }

  @Test
  void descriptionsStayTextAndDeprecationIsKept() {
    String root =
        "'a': {'description': '*/ @x <b>', 'deprecated': true, 'properties': {'n': {'type': 'integer', 'minimum': 1, 'default': 3}}}";

    assertThat(source(read(root, "")))
        .contains("*&#47; &#64;x &lt;b&gt;", "@Deprecated", "it counts as <code>3</code>")
        .doesNotContain("jakarta");
  }

  @Test
  void onlyThePlaceWithNoTypeIsAnyJson() {
    ImportedTypes.Result result =
        read("'a': {'properties': {'x': %s, 'y': {'items': {}}}}".formatted(TEXT), "");

    assertThat(result.untyped())
        .map(Located::pointer)
        .containsExactly("/roots/a/properties/y/items");
    assertThat(source(result)).contains("@Nullable String x", "@Nullable List<JsonNode> y");
  }

  @Test
  void aTypeForAHexStringBringsItsCodec() {
    String hex = "{'type': 'string', 'pattern': '^0x[0-9a-f]*$'}";
    ImportedTypes.Result result =
        read(
            "'a': {'properties': {'n': {'$ref': '#uint'}, 'b': {'items': {'$ref': '#bytes'}}, 's': %s}}"
                .formatted(hex),
            "'uint': %s, 'bytes': %1$s".formatted(hex),
            Map.of(
                "uint", TypeName.get(BigInteger.class), "bytes", ArrayTypeName.of(TypeName.BYTE)));

    assertThat(source(result))
        .contains(
            "@RpcCodec(HexQuantity.class) BigInteger n",
            "List<byte @RpcCodec(HexBytes.class) []> b",
            "@Nullable String s");
  }

  @Test
  void aHexNumberLeavesAHashWithLeadingZerosToItsOwnArm() {
    String root = "'a': {'anyOf': [{'$ref': '#uint'}, {'$ref': '#hash'}]}";
    String components = "'uint': {'pattern': '^0x[0-9a-f]+$'}, 'hash': {'pattern': '^0x.{64}$'}";
    TypeName number = TypeName.get(BigInteger.class);

    assertThat(source(read(root, components, Map.of("uint", number))))
        .contains("A.Hash.class, A.Uint.class");
    assertThat(
            source(
                read(
                    root,
                    components,
                    Map.of("uint", number, "hash", ArrayTypeName.of(TypeName.BYTE)))))
        .contains("@RpcCodec(HexQuantity.Unpadded.class) BigInteger value");
  }

  @Test
  void aNewNameBesideAHexNumberHasAnArm() {
    String root = "'a': {'oneOf': [{'$ref': '#uint'}, {'enum': ['latest', 'safe']}]}";
    String components = "'uint': {'pattern': '^0x[0-9a-f]+$'}";

    assertThat(source(read(root, components, Map.of("uint", TypeName.get(BigInteger.class)))))
        .contains("@RpcUnlisted", "record Unknown(String value)");
  }

  @Test
  void aStringArmChecksItsPatternIfAnotherMayTakeTheText() {
    String root = "'a': {'anyOf': [%s, {'title': 'Hash', 'pattern': '^0x'}]}".formatted(TEXT);

    assertThat(source(read(root, "")))
        .contains("A.Hash.class, A.Text.class", "Pattern.compile(\"^0x[\\\\s\\\\S]*\")");
  }

  @Test
  void unionsThatMultiplyBecomeOneRecordThatKeepsAllMembers() {
    String choices =
        many(40, i -> "{'oneOf': [%s, %s]}".formatted(object("a" + i), object("b" + i)));
    ImportedTypes.Result result =
        read("'a': {'properties': {'id': %s}, 'allOf': [%s]}".formatted(TEXT, choices), "");

    assertThat(names(result)).hasSizeLessThan(200);
    assertThat(source(result)).contains("String id", "Map<String, JsonNode> others");
  }

  @Test
  void mergingRecursiveSchemasEnds() {
    String steps =
        many(
            30,
            i ->
                "'Q%d': {'properties': {'a': {'$ref': '#Q%d'}, 'b': {'$ref': '#Q%2$d'}}}"
                    .formatted(i + 1, i + 2));
    String start =
        "'Q0': {'properties': {'a': {'allOf': [{'$ref': '#Q0'}, {'$ref': '#Q1'}]}, 'b': {'$ref': '#Q0'}}}";

    assertThat(
            names(read("'a': {'$ref': '#Q0'}", start + ", " + steps + ", 'Q31': " + object("z"))))
        .hasSizeBetween(30, 1000);
  }

  @Test
  void aChainOfMembersHasNoLimitAndOneOfReferencesHas() {
    String members =
        many(3000, i -> "'T%d': {'properties': {'next': {'$ref': '#T%d'}}}".formatted(i, i + 1));
    String references = many(300, i -> "'T%d': {'$ref': '#T%d'}".formatted(i, i + 1));

    assertThat(read("'a': {'$ref': '#T0'}", members + ", 'T3000': " + TEXT).types()).hasSize(3000);
    assertThatThrownBy(() -> read("'a': {'$ref': '#T0'}", references + ", 'T300': " + TEXT))
        .isInstanceOf(InvalidDocument.class)
        .hasMessageContaining("api.json#/components/schemas/T199 is more than 200");
  }
}
