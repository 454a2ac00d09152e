package io.stubwright.processor.compat;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

/** The first release read Kotlin as Java, and its documents must still pass as baselines. */
class KotlinBaselineTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
                 | 'Tags'  | 'type':['string','null']       | 0 | 1
                 | 'Tags'  | 'type':'string','minLength':1  | 0 | 1
          'Tags' | 'Tags'  | 'type':['string','null']       | 1 | 0
          'Tags' | 'Tags'  | 'type':'string','minLength':1  | 1 | 0
                 | 'Other' | 'type':['string','null']       | 1 | 0
                 |         | 'type':['string','null']       | 1 | 0
                 | 'Tags'  | 'type':'integer'               | 2 | 0
          """)
  void onlyWhatTheBaselineCouldNotSeeIsACorrection(
      String before, String after, String element, int breaks, int corrections)
      throws UnreadableDocument {
    Compatibility compatibility = new Compatibility("");

    assertThat(compatibility.compare(document(before, "'type':'string'"), document(after, element)))
        .hasSize(breaks);
    assertThat(compatibility.corrections()).hasSize(corrections);
  }

  @ParameterizedTest
  @CsvSource({"Box_String, 0", "Box, 1"})
  void aMemberIsCorrectedOnlyWhereItsTypeIsAnArgument(String key, int breaks)
      throws UnreadableDocument {
    Document before = document(null, key, "'type':'string'");
    Document after = document("'" + key + "'", key, "'type':['string','null']");

    assertThat(new Compatibility("").compare(before, after)).hasSize(breaks);
  }

  private static Document document(String kotlin, String element) throws UnreadableDocument {
    return document(kotlin, "Tags", "'type':'array','items':{" + element + "}");
  }

  private static Document document(String kotlin, String key, String member)
      throws UnreadableDocument {
    String json =
        """
        {'openrpc':'1.3.2','x-stubwright':{'format':1%s},
         'methods':[{'name':'echo',
           'params':[{'name':'tags','schema':{'$ref':'#/components/schemas/Tags'}}],
           'result':{'name':'result','schema':{'$ref':'#/components/schemas/Tags'}}}],
         'components':{'schemas':{'Tags':{'type':'object',
           'properties':{'names':{%s}}}}}}"""
            .formatted(kotlin == null ? "" : ",'kotlin':[" + kotlin + "]", member)
            .replace("Tags", key);
    return Document.of("test", JsonMapper.shared().readTree(json.replace('\'', '"')));
  }
}
