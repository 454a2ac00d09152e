package io.stubwright.processor.compat;

import static io.stubwright.processor.compat.Documents.breaks;
import static io.stubwright.processor.compat.Documents.returning;
import static io.stubwright.processor.compat.Documents.taking;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keywords that other tools' documents have, and ours do not. */
class KeywordsTest {
  @ParameterizedTest
  @CsvSource({"integer, 1", "string, \"a\""})
  void valuesThatAnEnumAlwaysHadBreakNothingOnceTheyAreListed(String type, String value) {
    String open = "'T0': {'type': '%s'}".formatted(type);
    String listed =
        "'T0': {'type': '%s', 'enum': [%s], 'x-enum-derived': true}".formatted(type, value);

    assertThat(breaks(taking(open), taking(listed))).isEmpty();
    assertThat(breaks(returning(listed), returning(open))).isEmpty();
    assertThat(breaks(taking(open), taking(listed.replace("x-enum-derived", "x-other"))))
        .isNotEmpty();
  }

  /** Each row gives a schema and then a strictly narrower one. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'patternProperties': {'^a': {'type': 'number'}}}            | {'patternProperties': {'^a': {'type': 'integer'}}}
          {'patternProperties': {'^a': @N}}, 'N': {'type': 'number'}   | {'patternProperties': {'^a': @N}}, 'N': {'type': 'integer'}
          {'type': 'object'}                                           | {'type': 'object', 'patternProperties': {'^a': {'type': 'string'}}}
          {'additionalProperties': {'type': 'number'}}                 | {'patternProperties': {'^a': {'type': 'integer'}}, 'additionalProperties': false}
          {'properties': {'ab': {}}, 'patternProperties': {'^a': {}}}  | {'properties': {'ab': {'type': 'null'}}, 'patternProperties': {'^a': {}}}
          {'items': [@N], 'additionalItems': false}, 'N': {'type': 'number'} | {'items': [@N], 'additionalItems': false}, 'N': {'type': 'integer'}
          {'items': {'type': 'number'}}                                | {'items': [{'type': 'integer'}], 'maxItems': 1}
          {'items': [{}], 'additionalItems': {'type': 'number'}}       | {'items': [{}], 'additionalItems': {'type': 'integer'}}
          {'prefixItems': [{'type': 'number'}]}                        | {'prefixItems': [{'type': 'integer'}]}
          {'type': 'object'}                                           | {'type': 'object', 'required': ['a']}
          {'type': 'object'}                                           | {'type': 'object', 'dependentRequired': {'a': ['b']}}
          {'type': 'object'}                                           | {'type': 'object', 'unevaluatedProperties': false}
          {'contains': {}}                                             | {'contains': {}, 'minContains': 2}
          {'type': 'string'}                                           | {'type': 'string', 'contentMediaType': 'image/png'}
          {'type': 'string', 'nullable': true}                         | {'type': 'string'}
          {'type': 'null'}                                             | {'type': 'null', 'not': {'type': 'null'}}
          {'type': 'number', 'minimum': 0}                             | {'type': 'number', 'minimum': 0, 'exclusiveMinimum': true}
          {'type': 'integer', 'format': 'uint64'}                      | {'type': 'integer', 'format': 'uint32'}
          {'type': 'integer', 'format': 'int16'}                       | {'type': 'integer', 'format': 'uint8'}
          {'type': 'integer', 'multipleOf': 2}                         | {'type': 'integer', 'multipleOf': 4.0}
          {'enum': [1, 2]}                                             | {'const': 1.0}
          {'oneOf': [{'const': 'a'}, {'const': 'b'}, {'const': 'c'}]}  | {'enum': ['a', 'b']}
          @S, 'S': {'type': 'string'}                                  | {'$ref': '#/components/schemas/S', 'maxLength': 1}, 'S': {'type': 'string'}
          """)
  void aNarrowerSchemaBreaksInputsAndAWiderOneResults(String wide, String narrow) {
    String wider = "'T0': " + wide;
    String narrower = "'T0': " + narrow;

    assertThat(breaks(taking(wider), taking(narrower))).isNotEmpty();
    assertThat(breaks(returning(narrower), returning(wider))).isNotEmpty();
    assertThat(breaks(taking(narrower), taking(wider))).isEmpty();
    assertThat(breaks(returning(wider), returning(narrower))).isEmpty();
    assertThat(breaks(taking(narrower), taking(narrower))).isEmpty();
    assertThat(breaks(returning(narrower), returning(narrower))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'not': @N}, 'N': {'const': 1}                     | {'not': @N}, 'N': {'const': 2}                     | now demands not
          {'contains': @N}, 'N': {'const': 1}                | {'contains': @M}, 'M': {'const': 1, 'title': 'a'}  |
          {'patternProperties': {'^a': {'type': 'string'}}}  | {'patternProperties': {'^a': {'type': 'null'}}}    | T0[/^a/] no longer accepts a string
          {'patternProperties': {'^a': {}}, 'additionalProperties': false} | {'patternProperties': {'^b': {}}, 'additionalProperties': false} | members that match ^a
          {'patternProperties': {'^a': {}}, 'additionalProperties': false} | {'patternProperties': {'^a': {}, '^b': {'type': 'null'}}, 'additionalProperties': false} |
          {'properties': {'ab': {'type': 'string'}}}         | {'patternProperties': {'^a': {'type': 'null'}}}    | T0.ab no longer accepts a string
          {'properties': {'ab': {}}}                         | {'propertyNames': {'maxLength': 1}}                | at most 1 characters
          {'additionalProperties': {'type': 'string'}}       | {'properties': {'a': {'type': 'null'}}, 'additionalProperties': {'type': 'string'}} | T0.a no longer accepts a string
          """)
  void namesWhatAnInputLost(String before, String after, String expected) {
    var found = breaks(taking("'T0': " + before), taking("'T0': " + after));

    if (expected == null) {
      assertThat(found).isEmpty();
    } else {
      assertThat(found).anyMatch(change -> change.contains(expected));
    }
  }

  /** A parameter is its name, then {@code ?} if it is optional, and then its type. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          by-position | a:string          | by-position | b:string            |
          by-position | a:string          | either      | b:string c?:null    |
          by-position | a:string          | by-position | b:null              | m:a no longer accepts a string
          by-position | a?:string         | by-position | b:string            | m:a is now required
          by-position | a:string          | by-position | b:string c:null     | m:c is a new required parameter
          by-position | a:string b:null   | by-position | c:string            | m:b was removed or renamed
          by-position | a:string b:string | by-position | b:string a:string   | m has moved its parameters
          by-position | a:string          | by-name     | a:string            | m no longer takes its parameters by position
          either      | a?:string         | either      | b?:string           | m:a was removed or renamed; b has its position
          by-name     | a?:string         | by-name     | b?:string           | m:a was removed or renamed
          by-name     | a:null b:string   | by-name     | b:string a:null     |
          """)
  void aParameterIsKnownByWhatTravels(
      String was, String before, String is, String after, String expected) {
    var found = breaks(method(was, before), method(is, after));

    if (expected == null) {
      assertThat(found).isEmpty();
    } else {
      assertThat(found).singleElement().asString().startsWith(expected);
    }
  }

  private static Document method(String structure, String params) {
    String list =
        params
            .replace(" ", ",")
            .replaceAll(
                "(\\w+):(\\w+)", "{'name': '$1', 'required': true, 'schema': {'type': '$2'}}")
            .replaceAll("(\\w+)\\?:(\\w+)", "{'name': '$1', 'schema': {'type': '$2'}}");
    return Documents.ofMethod(
        "'paramStructure': '%s', 'params': [%s]".formatted(structure, list), "");
  }
}
