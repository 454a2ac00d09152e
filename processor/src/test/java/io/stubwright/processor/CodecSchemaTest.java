package io.stubwright.processor;

import static com.google.testing.compile.CompilationSubject.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What OpenRPC and TypeScript say of types whose codecs are not generated. */
class CodecSchemaTest {
  private static final Compilation COMPILED =
      Compiler.javac()
          .withProcessors(new StubwrightProcessor())
          .withOptions("-Astubwright.typescript=true")
          .compile(
              Sources.shop(
                  """
                  class Binder implements Fallback {
                    public Fallback mixIn(Class<?> target, Class<?> mixin) { return this; }
                    public <T> Binding<T> bind(Type<T> type) { return null; }
                  }
                  class Page<T> {}
                  @RpcSchema(\"""
                      {"type": "object", "required": ["items"],
                       "properties": {"items": {"type": "array", "items": {"$ref": "#/parts/0"}}}}\""")
                  class PageCodec<T> implements Codec<Page<T>> {
                    PageCodec(Codec<T> item) {}
                    public Page<T> read(JsonReader in) { return null; }
                    public void write(JsonWriter out, Page<T> page) {}
                  }
                  class Item {
                    public long id;
                    @JsonRawValue public String raw;
                  }
                  record Shelf<T>(Page<T> page) {}
                  @RpcService(models = Models.JACKSON_3, codecs = PageCodec.class, fallback = Binder.class)
                  interface Shop { Page<Item> page(Shelf<Item> shelf); }
                  """));

  @Test
  void theDocumentRefersToPartsAndDescribesWhatJacksonBinds() {
    assertThat(COMPILED).succeeded();
    JsonNode document = Sources.document(COMPILED, "shop.Shop");

    assertThat(document.at("/methods/0/result/schema").toString())
        .contains("#/components/schemas/Item")
        .doesNotContain("#/parts");
    assertThat(document.at("/components/schemas/Item/properties/id").toString()).contains("int64");
    assertThat(document.at("/components/schemas/Item/properties/raw").toString())
        .doesNotContain("string");
  }

  @Test
  void soDoesTypeScript() {
    assertThat(
            COMPILED.generatedFiles().stream()
                .filter(file -> file.getName().endsWith(".ts"))
                .map(Sources::text)
                .filter(text -> text.contains("interface Shelf")))
        .singleElement()
        .asString()
        .contains(
            "interface Shelf<T>",
            "{ items: T[] }",
            "{ items: Item[] }",
            "id?: bigint",
            "raw?: rpc.Json");
  }
}
