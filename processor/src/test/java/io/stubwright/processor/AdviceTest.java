package io.stubwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What users are told of classes that they cannot edit. */
class AdviceTest {
  @TempDir static Path folder;

  private static Project jar;

  @BeforeAll
  static void compileTheJar() throws IOException {
    jar =
        Project.compile(
            folder.resolve("jar"),
            Map.of(
                "lib.Lib",
                """
                public interface Lib {
                  abstract class Mask extends tools.jackson.databind.ValueSerializer.None {}
                  class Card {
                    @JsonSerialize(using = Mask.class) public String getNumber() { return ""; }
                    @JsonProperty public void setNumber(String number) {}
                    @JsonSerialize(using = Mask.class) @Size(max = 3) public String code;
                    public String holder;
                  }
                  class Wallet { public List<Card> cards; public Card favourite; }
                  class Base { @JsonRawValue public String raw; }
                  class Job { public Thread worker; public Class<?> kind; public String id; }
                  record Task(String id, Runnable work) {}
                  record Envelope(@JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Object body, int size) {}
                  @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) interface Shape {}
                  class A extends Base {}
                  class B extends Base {}
                  @JsonSerialize(using = Mask.class)
                  class Opaque { @NotBlank public String name; public UUID id; }
                  class Extra { @Positive public int size; }
                  @JsonSerialize(using = Mask.class)
                  class Bag { @JsonAnySetter public void put(String name, Extra extra) {} }
                  class Binder implements Fallback {
                    public Fallback mixIn(Class<?> target, Class<?> mixin) { return this; }
                    public <T> Binding<T> bind(Type<T> type) { return null; }
                  }
                  @RpcSchema("{}") class Ids extends TextCodec<UUID> {
                    public Ids() { super(""); }
                    protected UUID parse(String text) { return UUID.fromString(text); }
                  }
                }"""));
    assertThat(jar.complaints()).isEmpty();
  }

  @Test
  void aJacksonModelUnderStrictRulesGetsOneErrorThatNamesModels() throws IOException {
    assertThat(compile("", "void a(lib.Lib.Wallet w, lib.Lib.A a, lib.Lib.Opaque o);").complaints())
        .singleElement()
        .asString()
        .contains("is in a jar", "@RpcService(models = Models.JACKSON_3)");
  }

  @Test
  void aClassGetsOneErrorWhoseMixInCanBePasted() throws IOException {
    String methods = "lib.Lib.Card a(lib.Lib.Wallet wallet, lib.Lib.Card card);";
    List<String> errors = compile("models = Models.JACKSON_3", methods).complaints();

    assertThat(errors)
        .singleElement()
        .asString()
        .contains("Card.number", "Card.code", "fallback = Jackson3Fallback.class")
        .contains("class CardCodec implements Codec<lib.Lib.Card>");
    Matcher lines =
        Pattern.compile("(@RpcMixin.*}), and .* add mixins = (\\S+class)").matcher(errors.get(0));
    assertThat(lines.find()).isTrue();
    String mended = "models = Models.JACKSON_3, mixins = Shop." + lines.group(2);
    assertThat(compile(mended, methods + lines.group(1)).complaints()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Job, 2", "Task, 1", "Envelope, 1"})
  void aMemberThatJacksonCannotTakeEitherIsLeftOutByThePastedMixIn(String type, int causes)
      throws IOException {
    String methods = "void a(lib.Lib." + type + " value);";
    List<String> errors = compile("models = Models.JACKSON_3", methods).complaints();

    assertThat(errors).hasSize(causes).noneMatch(error -> error.contains("fallback"));
    Matcher line = Pattern.compile("@RpcMixin.*}").matcher(errors.get(0));
    assertThat(line.find()).isTrue();
    String mended = "models = Models.JACKSON_3, mixins = Shop." + type + "Rules.class";
    assertThat(compile(mended, methods + line.group()).complaints()).isEmpty();
  }

  @Test
  void classNamesAsTagsAreOneError() throws IOException {
    assertThat(compile("models = Models.JACKSON_3", "void a(lib.Lib.Shape shape);").complaints())
        .singleElement()
        .asString()
        .contains("class-on-the-wire", "name its variants in a mix-in");
  }

  @Test
  void aMistakeThatClassesInheritIsOneError() throws IOException {
    assertThat(
            compile("models = Models.JACKSON_3", "void a(lib.Lib.A a, lib.Lib.B b);").complaints())
        .singleElement()
        .asString()
        .contains("lib.Lib.A is in a jar", "The same kind of mistake is in B");
  }

  @Test
  void aModelInTheSourcesIsPointedToModelsToo() throws IOException {
    assertThat(compile("", "record R(@JsonRawValue String raw) {} void a(R r);").complaints())
        .singleElement()
        .asString()
        .contains("@RpcService(models = Models.JACKSON_3)");
  }

  @Test
  void theCompileSaysWhatWentToJacksonAndWhatIsLostThere() throws IOException {
    Project app =
        compile(
            "models = Models.JACKSON_3, fallback = lib.Lib.Binder.class, codecs = lib.Lib.Ids.class",
            "void a(lib.Lib.Wallet wallet, lib.Lib.Opaque opaque);");

    assertThat(app.messages(Diagnostic.Kind.NOTE))
        .singleElement()
        .asString()
        .contains("hands these types to Jackson", "lib.Lib.Card (", "lib.Lib.Opaque (")
        .doesNotContain("Wallet");
    assertThat(app.complaints())
        .satisfiesExactly(
            warning ->
                assertThat(warning).contains("the constraints of Opaque.name are not checked"),
            warning ->
                assertThat(warning).contains("binds Opaque.id, and does not know your codecs"));
  }

  @Test
  void whatHoldsObjectIdsGoesWholeOrHasANote() throws IOException {
    Project app =
        compile(
            "models = Models.JACKSON_3, fallback = lib.Lib.Binder.class",
            """
            @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
            class Node { public Node next; }
            record Pair(Node left, Node right) {}
            record Query(Node from) {}
            List<Pair> all(@RpcParams Query query);
            Optional<Node> one(Node like);""");

    assertThat(app.complaints()).isEmpty();
    assertThat(app.messages(Diagnostic.Kind.NOTE))
        .satisfiesExactly(
            note -> assertThat(note).contains("all()[]: Jackson gets each element alone"),
            note ->
                assertThat(note)
                    .contains("Pair (it holds objects that have ids)")
                    .doesNotContain("Query"));
  }

  @Test
  void theWarningCoversWhatAnAnySetterTakes() throws IOException {
    String attributes = "models = Models.JACKSON_3, fallback = lib.Lib.Binder.class";

    assertThat(compile(attributes, "void a(lib.Lib.Bag bag);").complaints())
        .singleElement()
        .asString()
        .contains("the constraints of Extra.size are not checked");
  }

  private static Project compile(String attributes, String body) throws IOException {
    String service = "@RpcService(" + attributes + ") interface Shop {" + body + "}";
    return Project.compile(
        Files.createTempDirectory(folder, "app"), Map.of("app.Shop", service), jar);
  }
}
