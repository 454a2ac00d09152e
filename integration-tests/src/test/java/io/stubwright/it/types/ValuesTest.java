package io.stubwright.it.types;

import static io.stubwright.it.types.Echo.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.NullNode;

/** What is read from JSON that our own writer would not have sent. */
class ValuesTest {
  private static final Echo SHAPES = new Echo(Shapes.class, ShapesDispatcher::new);
  private static final Echo JACKSON = new Echo(JacksonModels.class, JacksonModelsDispatcher::new);

  private static Echo serving(String method) {
    return SHAPES.endpoint.method(method).isPresent() ? SHAPES : JACKSON;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          arrays    | [[5.0, 1e2]]                              | [[5, 100]]
          integer   | 1.0e20                                    | 100000000000000000000
          decimal   | 0.1000000000000000000000000001            | 0.1000000000000000000000000001
          bytes     | 'AQI'                                     | 'AQI='
          shape     | {'radius': 1, 'new': [{}], 'type': 'Circle'} | {'type': 'Circle', 'radius': 1}
          shape     | {'shapes': [{'x': 1, 'type': 'Dot'}], 'type': 'Group'} | {'type': 'Group', 'shapes': [{'type': 'Dot'}]}
          bean      | {'twice': 1}                              | {'id': null, 'open': null, 'count': 7, 'active': false, 'nick': null, 'twice': 14}
          optionals | {'many': [null], 'i': null}               | {'text': null, 'i': null, 'l': null, 'd': null, 'many': [null]}
          freeForm  | {'node': null, 'any': [], 'extras': {'a': null}} | {'node': null, 'any': [], 'extras': {'a': null}}
          level     | 'minimal'                                 | 'lo'
          level     | 'newer'                                   | 'UNKNOWN'
          animal    | {'tricks': 2, 'kind': 'hound'}            | {'kind': 'dog', 'name': null, 'tricks': 2}
          event     | {'op': 'add', 'amount': 1}                | {'amount': 1, 'op': 'add'}
          sparse    | {'thin': {}, 'number': {'value': 0}}      | {'kept': null, 'always': null, 'thin': {}, 'number': {'value': 0}}
          renamed   | {'given': 'Al', 'ID': 1, 'home_urlcount': 2, 'line2_text': 3} | {'first_name': 'Al', 'ID': 1, 'home_urlcount': 2, 'line2_text': 3, 'name_length': 2}
          """)
  void accepts(String method, String value, String expected) {
    assertThat(serving(method).result(method, value)).isEqualTo(json(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          arrays    | [[1], ['5']]                    | value[1][0]        | must be an integer, not a string
          arrays    | [[5.5]]                         | value[0][0]        | must be an integer from
          real      | 1e999                           | value              | is too large for a double
          decimal   | 1e1001                          | value              | has an exponent past 1000
          integer   | 1e99999999999                   | value              | has an exponent past 1000
          integer   | 0.5                             | value              | must be an integer
          bytes     | '@@'                            | value              | must be Base64
          varargs   | ['a', null]                     | value[1]           | must not be null
          shape     | {'type': 'Square'}              | value.type         | must be one of Circle, Dot, Group
          shape     | {'radius': 1}                   | value.type         | must be one of
          shape     | {'type': 'Dot', 'type': 'Dot'}  | value.type         | is given twice
          shape     | {'type': 'Circle'}              | value.radius       | is required
          bean      | {'count': null}                 | value.count        | must not be null
          bean      | {'count': 1, 'count': 1}        | value.count        | is given twice
          bean      | {'id': '1-1-1-1-1'}             | value.id           | must be a UUID
          immutable | {'name': 'a', 'size': 1}        | value.colors       | is required
          keys      | {'byInt': {'x': 'a'}}           | value.byInt.x      | must be a 32-bit integer
          keys      | {'byInt': {'1': 'a', '01': 'b'}} | value.byInt.01    | is given twice
          keys      | {'byEnum': {'PINK': 1}}         | value.byEnum.PINK  | must be one of RED, GREEN, BLUE
          times     | {'instant': '2030-01-31'}       | value.instant      | must be in the form 2030-01-31T09:30:00Z
          freeForm  | {'any': null}                   | value.any          | must not be null
          own       | {'wei': '12'}                   | value.wei          | must be a hex quantity
          own       | {'point': [1], 'wei': '0x1'}    | value.point        | is too short
          own       | {'point': null}                 | value.point        | must not be null
          values    | {'status': 30}                  | value.status       | is not a known value
          renamed   | {'first': 'a', 'given': 'b'}    | value.given        | is given twice
          """)
  void refuses(String method, String value, String path, String message) {
    assertThat(serving(method).faults(method, value).path(path).toString())
        .startsWith("[\"" + message);
  }

  @Test
  void aClientNamesTheArgumentThatItCannotWrite() {
    Shapes client = new ShapesClient(SHAPES.transport());

    assertThatIllegalArgumentException()
        .isThrownBy(() -> client.real(Double.NaN))
        .withMessageContaining("value must be finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> client.shape(new Shapes.Group(Arrays.asList(new Shapes.Dot(), null))))
        .withMessageContaining("value.shapes[1] must not be null");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                client.freeForm(
                    new Shapes.FreeForm(
                        NullNode.getInstance(), List.of(new Shapes.Dot()), Map.of())))
        .withMessageContaining("value.any[0] is a io.stubwright.it.types.Shapes$Dot");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                client.freeForm(
                    new Shapes.FreeForm(
                        NullNode.getInstance(), 1, Collections.singletonMap(null, 1))))
        .withMessageContaining("must not have null as its key");
  }
}
