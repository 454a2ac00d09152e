package io.stubwright.processor;

import static com.google.testing.compile.CompilationSubject.assertThat;

import com.google.testing.compile.JavaFileObjects;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Java that a generator easily trips over, in {@code awkward.txt}. */
class AwkwardJavaTest {
  static Stream<Arguments> snippets() {
    return Sources.snippets("awkward.txt");
  }

  @Test
  void leavesNoneOfItsAnnotationsUnclaimed() {
    assertThat(
            Sources.strict()
                .withOptions("-Xlint:processing")
                .compile(
                    Sources.shop(
                        "@RpcService interface Shop { void buy(@RpcDefault(\"1\") int a); }")))
        .succeededWithoutWarnings();
  }

  @Test
  void takesAServiceInNoPackage() {
    String source =
        "@io.stubwright.RpcService interface Shop { record Item(int a) {} Item get(); }";

    assertThat(Sources.strict().compile(JavaFileObjects.forSourceString("Shop", source)))
        .generatedSourceFile("ShopClient");
  }

  @Test
  void leavesTheUsersNamesAsTheyAre() {
    var compilation =
        Sources.strict()
            .compile(
                Sources.shop(
                    "@RpcService interface Shop { record Cell(@Nullable String value, int member) {}"
                        + " Cell say(String text, int param, String service, @RpcHeader(\"a\") int headers); }"));

    assertThat(compilation).succeededWithoutWarnings();
    for (String name : List.of("shop.ShopDispatcher", "shop.ShopCodecs")) {
      assertThat(compilation)
          .generatedSourceFile(name)
          .contentsAsUtf8String()
          .doesNotContainMatch("[a-z]2\\b");
    }
  }

  @Test
  void takesAnErrorsDataFromABeanGetter() {
    var compilation =
        Sources.strict()
            .compile(
                Sources.shop(
                    "@RpcService interface Shop { void buy() throws Low; @RpcError(code = 1, message = \"\")"
                        + " class Low extends Exception { Low() {} Low(int left) {} int getData() { return 1; } } }"));

    assertThat(compilation)
        .generatedSourceFile("shop.ShopErrors")
        .contentsAsUtf8String()
        .contains("error.getData()");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("snippets")
  void givesCodeThatCompilesWithoutAWarning(String title, String snippet) {
    var compilation = Sources.strict().compile(Sources.shop(snippet));

    assertThat(compilation).succeededWithoutWarnings();
    assertThat(compilation).generatedSourceFile("shop.ShopClient");
  }
}
