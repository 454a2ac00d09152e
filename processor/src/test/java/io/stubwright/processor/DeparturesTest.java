package io.stubwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where generated code would differ from Jackson, the compile says so or hands the class over. */
class DeparturesTest {
  private static final String MODELS =
      """
      public interface Models {
        interface Named { String getName(); }
        class Total { public int getTotal() { return 1; } @JsonAnySetter public void put(String k, Object v) {} }
        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind", visible = true)
        class Tagged { @JsonAnySetter public void put(String k, Object v) {} }
        class Spread { @JsonUnwrapped public Plain plain; @JsonAnySetter public void put(String k, Object v) {} }
        class Aliased { @JsonUnwrapped(prefix = "a") public Other other; }
        class Nested { @JsonUnwrapped(suffix = "a") public Outer outer; }
        class Hollow { @JsonUnwrapped public Silent silent; }
        @JsonDeserialize(builder = Maker.class) record Copied(String id, String name) {}

        class Plain { public String name; }
        class Other { @JsonAlias("old") public String name; }
        class Outer { public Plain plain; }
        class Silent { public void setName(String name) {} }
        class Maker {
          @JsonCreator public Maker(@JsonProperty("id") String id) {}
          public Maker withName(String name) { return new Maker(name); }
          public Copied build() { return new Copied("", ""); }
        }
        class Sound {
          @JsonUnwrapped public Other other;
          @JsonUnwrapped(prefix = "a") public Plain plain;
          public Open open;
          public Narrow narrow;
        }
        class Open { public String name; @JsonAnySetter public void put(String k, Object v) {} }
        @JsonSerialize(as = Narrow.class) @JsonDeserialize(as = Wide.class) interface Narrow { String getName(); }
        class Wide extends Plain implements Narrow { public String getName() { return name; } }

        class Binder implements Fallback {
          public Fallback mixIn(Class<?> target, Class<?> mixin) { return this; }
          public <T> Binding<T> bind(Type<T> type) { return null; }
        }
        interface Methods {
          Named named();
          void take(Total a, Tagged b, Spread c, Aliased d, Nested e, Hollow f, Copied g, Sound h);
        }
        @RpcService(models = io.stubwright.Models.JACKSON_3) interface Told extends Methods {}
        @RpcService(models = io.stubwright.Models.JACKSON_3, fallback = Binder.class) interface Handing extends Methods {}
      }""";

  private static List<String> notes;

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    Project project = Project.compile(folder, Map.of("app.Models", MODELS));
    assertThat(project.complaints()).isEmpty();
    notes = project.messages(Diagnostic.Kind.NOTE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Named   | Told.named()       | written by its own getters
          Total   | Told.take(a)       | also gives its any-setter total
          Tagged  | Told.take(b)       | also gives its any-setter kind
          Spread  | Told.take(c)       | also gives its any-setter plain
          Aliased | Told.take(d).other | the aliases of name without the prefix
          Nested  | Told.take(e).outer | the members of plain with the prefix
          Hollow  | Told.take(f).silent | has nothing to write
          Copied  | Told.take(g)       | may lose a member
          """)
  void isToldWithoutAFallbackAndHandedToOne(String type, String path, String how) {
    assertThat(notes)
        .anySatisfy(
            note -> assertThat(note).contains(path + " is not bound quite as Jackson would", how));
    assertThat(notes)
        .anySatisfy(note -> assertThat(note).contains("Handing hands", "Models." + type + " ("));
  }

  @Test
  void nothingIsSaidOfWhatIsBoundAlike() {
    assertThat(notes)
        .noneMatch(note -> note.matches("(?s).*(take\\(h\\)|Models\\.(Sound|Open|Narrow)).*"));
  }
}
