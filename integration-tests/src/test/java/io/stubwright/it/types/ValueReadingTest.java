package io.stubwright.it.types;

import static io.stubwright.it.types.Echo.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSetMultimap;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Multimap;
import io.stubwright.Models;
import io.stubwright.RpcDefault;
import io.stubwright.RpcService;
import java.io.IOException;
import java.net.URL;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What is read that no writer of ours would send, and the values of other libraries. */
class ValueReadingTest {
  @RpcService(models = Models.JACKSON_2)
  @SuppressWarnings("URLEqualsHashCode")
  interface Others {
    Guava guava(Guava value);

    Trees trees(Trees value);

    Set<Link> links(Set<Link> value);

    Object any(Object value);

    Span span(@RpcDefault("{\"from\": \"31.01.2030\", \"id\": \"7\"}") Span value);

    record Guava(
        ImmutableList<String> list,
        ImmutableSet<Integer> set,
        ImmutableMap<String, Long> map,
        ImmutableSortedMap<Integer, String> sorted,
        Multimap<String, String> many,
        ImmutableSetMultimap<String, Integer> sets) {}

    record Trees(
        com.fasterxml.jackson.databind.JsonNode any,
        com.fasterxml.jackson.databind.node.ObjectNode object) {}

    record Link(URL url) {}

    record Span(
        @JsonFormat(pattern = "dd.MM.yyyy") LocalDate from,
        @JsonFormat(shape = JsonFormat.Shape.STRING) long id) {}
  }

  private static final Echo OTHERS = new Echo(Others.class, ValueReadingTest_OthersDispatcher::new);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          jdk      | {'date': 1000, 'stamp': '2030-01-31', 'locale': 'en-GB', 'count': '5', 'real': 'NaN'}
          jdk      | {'date': '2030-01-31T09:30:00+0100', 'path': '/a', 'number': '1.5', 'real': '-0.5'}
          jdk      | {'file': '', 'path': '', 'pattern': '', 'locale': '', 'real': 1}
          jdk      | {'file': ' a ', 'path': ' b ', 'pattern': ' ', 'locale': 'und', 'real': 1}
          times    | {'instant': 1.5, 'day': [2030, 1, 31], 'local': '2030-01-31T09:30:00Z', 'year': 2030}
          times    | {'offset': 1000, 'day': '2030-01-31T23:00:00', 'duration': 90, 'time': [9, 30]}
          enums    | {'coded': 'S', 'loose': 'on', 'numbered': '1000'}
          enums    | {'coded': 'unknown'}
          unions   | {'open': {'kind': 'new', 'a': 1}}
          unions   | {'open': {'a': 1, 'kind': 'alpha'}, 'pets': [null, {'name': 5, 'pet': 'Dog'}]}
          deduced  | {'new': 1, 'below': [{'below': [], 'left': 1}], 'right': 2}
          made     | 'text'
          twice    | {'type': 'once'}
          lenient  | {'many': 'one', 'known': 7, 'day': 'monday', 'pet': {'@type': 'Fish', 'a': [1]}}
          free     | {'exact': 0.1000000000000000000000001, 'big': 12345678901234567890}
          """)
  void readsAsJacksonDoes(String method, String value) {
    String given = value.replace('\'', '"');
    for (Judge judge : List.of(Judge.JACKSON_2, Judge.JACKSON_3)) {
      assertThat(judge.echo(method, given))
          .isEqualTo(judge.echoByJackson(method, given).orElseThrow());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          jdk      | {'address': 'example.invalid'}       | value.address      | must be an IPv4 or IPv6 address
          jdk      | {'address': 'abc:def'}               | value.address      | must be an IPv4 or IPv6 address
          jdk      | {'path': 'jrt:/java.base'}           | value.path         | must be a path or a file: URI
          jdk      | {'zone': 'Mars/Olympus'}             | value.zone         | must be a time zone
          jdk      | {'date': '2030-02-30'}               | value.date         | must be in the form
          times    | {'day': [2030, 13, 1, {}]}           | value.day[3]       | must be an integer
          times    | {'instant': 1e30}                    | value.instant      | is not a valid time
          formats  | {'days': ['2030-01-31']}             | value.days[0]      | must be in the form dd.MM.yyyy
          formats  | {'span': ['m', 'x']}                 | value.span[1]      | must be an integer
          unions   | {'boxed': {'Square': {}}}            | value.boxed.Square | must be one of
          unions   | {'boxed': {'word': 'a', 'b': 1}}     | value.boxed.b      | is one too many
          unions   | {'paired': ['one', {'a': 'x'}]}      | value.paired[1].a  | must be an integer
          unions   | {'paired': ['one']}                  | value.paired       | must hold the name of a variant
          deduced  | {'below': [{'leaf': 1}]}             | value              | must be one of Leaf, Left, Right
          deduced  | {'below': [{'leaf': []}], 'left': 1} | value.below[0].leaf | must be an integer
          twice    | {'type': 'once', 'type': 'a', 'type': 'b'} | value.type   | is given twice
          containers | {'entry': {'a': 1, 'b': 2}}        | value.entry        | must have one member
          containers | {'shared': {'a': null}}            | value.shared.a     | must not be null
          """)
  void refuses(String method, String value, String path, String message) {
    assertThat(Judge.JACKSON_2.echo.faults(method, value).path(path).toString())
        .startsWith("[\"" + message);
  }

  @Test
  void guavasCollectionsAndJacksonsTreesComeBackAsTheyWent() throws IOException {
    Map<String, String> values =
        Map.of(
            "guava",
            "{'list': ['a'], 'set': [2, 1], 'map': {'a': 1}, 'sorted': {'1': 'a'}, 'many': {'a': ['x', 'x']}, 'sets': {'a': [1]}}",
            "trees",
            "{'any': null, 'object': {'a': [1, 0.5, 12345678901234567890, 'b', true, null]}}");
    values.forEach(
        (method, value) -> assertThat(OTHERS.result(method, value)).isEqualTo(json(value)));
    String guava = json(values.get("guava")).toString();
    assertThat(Judge.TWO.writeValueAsString(Judge.TWO.readValue(guava, Others.Guava.class)))
        .isEqualTo(guava);
    assertThat(OTHERS.faults("guava", "{'list': ['a', null]}").propertyNames())
        .containsExactly("value.list[1]");
  }

  /** Were the hosts looked up, these two would be the same URL. */
  @Test
  void urlsInASetAreComparedByName() {
    String links = "[{'url': 'http://localhost/'}, {'url': 'http://127.0.0.1/'}]";
    assertThat(OTHERS.result("links", links)).isEqualTo(json(links));
  }

  @Test
  void anObjectRefusesAnAnnotatedEnumThatItsServiceDoesNotKnow() {
    Others client = new ValueReadingTest_OthersClient(OTHERS.transport());
    assertThat(client.any(DayOfWeek.MONDAY)).isEqualTo("MONDAY");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> client.any(Values.Coded.LARGE))
        .withMessageContaining("which has Jackson's annotations");
  }

  @Test
  void aDefaultIsSpelledAsItsValue() {
    assertThat(OTHERS.send("span", "{}").get("result"))
        .isEqualTo(json("{'from': '31.01.2030', 'id': '7'}"));
  }

  @Test
  void anEnumListsTheValuesThatItsCodeShows() {
    JsonNode schemas = Judge.STRICT.echo.endpoint.openRpc().at("/components/schemas");
    assertThat(schemas.at("/Coded/enum")).isEqualTo(json("['s', 'l']"));
    assertThat(schemas.at("/Numbered/enum")).isEqualTo(json("[-1, 1000]"));
    assertThat(schemas.get("Computed").has("enum")).isFalse();
  }

  @Test
  void nestedDeductionIsDecidedAtEveryDepth() {
    String value = "{\"leaf\":1}";
    for (int depth = 0; depth < 40; depth++) {
      value =
          "{\"below\":["
              + value
              + ",{\"leaf\":2}],\""
              + (depth % 2 == 0 ? "left" : "right")
              + "\":1}";
    }
    assertThat(Judge.STRICT.echo("deduced", value)).isEqualTo(json(value));
  }
}
