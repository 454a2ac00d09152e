package io.stubwright.it.validation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.spi.Dispatcher;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Generated checks, in each mode, find what Hibernate Validator finds. */
class HibernateAgreesTest {
  private static final JsonMapper JSON = JsonMapper.shared();
  private static final Validator HIBERNATE =
      Validation.buildDefaultValidatorFactory().getValidator();
  private static final RpcEndpoint STRICT = serve(Forms.class, FormsDispatcher::new);
  private static final List<RpcEndpoint> MODES =
      List.of(
          STRICT,
          serve(Forms.Second.class, Forms_SecondDispatcher::new),
          serve(Forms.Third.class, Forms_ThirdDispatcher::new));

  private static final List<String> TEXTS =
      List.of(
          "",
          " ",
          "A",
          "AB",
          "AAA",
          "ABCD",
          "ABCDE",
          "ab",
          "18",
          "19",
          "1.5",
          "\uD83D\uDE00",
          "\uD83D\uDE00\uD83D\uDE00",
          "e\u0301",
          "http://a.example",
          "https://a.example:8443/x",
          "https://b.example:8443/x",
          "https://a.example/y",
          "https://a.example/a b",
          "mailto:a@a.example",
          "gopher2://a.example",
          "a.example/x",
          "00000000-0000-0000-0000-000000000000",
          "4111111111111111",
          "4111 1111 1111 1111",
          "4111 1111 1111 1111 ",
          "4111111111111112",
          "4006381333931",
          "978-3-16-148410-0",
          "0-306-40615-2",
          "529.982.247-25",
          "111.111.111-11");

  @Test
  void hibernatesConstraintsOnText() {
    List<String> texts = new ArrayList<>(TEXTS);
    Random random = new Random(16);
    for (int i = 0; i < 300; i++) {
      String id = new java.util.UUID(random.nextLong(), random.nextLong()).toString();
      texts.add(i % 3 == 0 ? id.toUpperCase(Locale.ROOT) : id);
      texts.add(Long.toString(random.nextLong() >>> random.nextInt(64)));
    }
    Set<String> refused = new TreeSet<>();
    Set<String> accepted = new TreeSet<>();
    for (String text : texts) {
      ObjectNode value = filled(Forms.Texts.class, text);
      Set<String> paths = agree(Forms.Texts.class, value, false);
      refused.addAll(paths);
      value.propertyNames().stream()
          .map(name -> "value." + name)
          .filter(path -> !paths.contains(path))
          .forEach(accepted::add);
    }
    assertThat(refused).hasSize(Forms.Texts.class.getRecordComponents().length).isEqualTo(accepted);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'range':0,'open':1,'pause':'PT1.499S','unique':[1,2,1]}",
        "{'range':1,'open':2,'pause':'PT1.5S','unique':[]}",
        "{'range':3,'open':9223372036854775807,'pause':'PT59.999S','unique':[1,2]}",
        "{'range':4,'open':-1,'pause':'PT1M','unique':[7,7]}"
      })
  void hibernatesConstraintsOnOtherValues(String value) {
    agree(Forms.Amounts.class, json(value), false);
  }

  @Test
  void composedConstraints() {
    Set<String> all = new TreeSet<>();
    for (String text : TEXTS.subList(0, 9)) {
      all.addAll(agree(Forms.Composed.class, filled(Forms.Composed.class, text), true));
    }
    assertThat(all)
        .contains(
            "value.other: not 2 to 2",
            "value.other: not .*B",
            "value.postcode: is no postcode",
            "value.either: is neither",
            "value.neither: is one of them");
  }

  @Test
  void aValidatorIsChosenByTypeAndGetsItsAttributes() {
    Set<String> all = new TreeSet<>();
    for (int n = 0; n < 7; n++) {
      String value = "{'even':N,'twice':N,'odd':N,'list':" + (n < 3 ? "[3]}" : "[N,3]}");
      all.addAll(agree(Forms.Counts.class, json(value.replace("N", "" + n)), true));
    }
    assertThat(all)
        .contains(
            "value.even: must be a multiple of 2, s'il vous plaît",
            "value.twice: not by 3",
            "value.list[0]: must be a multiple of 3, s'il vous plaît");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'maybe':'a'}",
        "{'text':null,'maybe':null,'initial':null,'list':['a',null]}",
        "{'text':'a','maybe':'a','initial':'ab','list':[]}"
      })
  void aValidatorIsAskedAboutNullAndAbsence(String value) {
    assertThat(agree(Forms.Gaps.class, json(value), true)).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"{'sku':'AB'}", "{'unset':'a','preset':null,'sku':'AB'}"})
  void anAbsentMemberOfABeanIsJudgedByItsInitialValue(String value) {
    assertThat(agree(Forms.Bean.class, json(value), true)).hasSize(1);
  }

  @Test
  void aComposedNotBlankRefusesNull() {
    assertThat(agree(Forms.Bean.class, json("{'unset':'a','sku':null}"), false))
        .containsExactly("value.sku");
  }

  @Test
  void onlyTheDefaultGroupIsChecked() {
    assertThat(agree(Forms.Grouped.class, json("{'name':'ab','n':1}"), true)).isEmpty();
    assertThat(agree(Forms.Grouped.class, json("{'name':'abc','sku':'','n':1}"), true))
        .containsExactly("value.name: both");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void aValidatorOfAWholeClassBlamesTheNodesThatItBuilds(int excess) {
    JsonNode value = json("{'trips':[{'from':0,'upTo':0},{'from':" + excess + ",'upTo':0}]}");
    assertThat(agree(Forms.Tour.class, value, true).isEmpty()).isEqualTo(excess == 0);
  }

  @Test
  void aPropertyNodeHasItsWireName() {
    assertThat(faults(STRICT, "renamed", json("{'value':{'from':3,'up_to':0}}"), false))
        .containsExactly("value.up_to");
  }

  @Test
  void theGeneratedAnnotationEqualsTheRealOne() throws NoSuchFieldException {
    Rules.Everything real =
        Forms.Recorded.class.getDeclaredField("text").getAnnotation(Rules.Everything.class);

    assertThat(faults(STRICT, "recorded", json("{'value':{'text':'a'}}"), false)).isEmpty();
    assertThat(Rules.Recorder.GIVEN).hasSize(1);
    Rules.Everything generated = Rules.Recorder.GIVEN.get(0);
    assertThat(generated).isEqualTo(real).hasSameHashCodeAs(real);
    assertThat(real).isEqualTo(generated);
    assertThat(generated).isNotInstanceOf(Proxy.class);
  }

  @Test
  void parametersKeysAndHeadersAreChecked() {
    assertThat(faults(STRICT, "params", json("{'n':1,'map':{'2':'a','3':'b'}}"), false))
        .containsExactly("X-Who", "map.3", "n", "text");
  }

  @Test
  void aValidatorThatThrowsOrRefusesAResultIsTheServersFault() {
    JsonNode thrown = send(STRICT, "gaps", json("{'value':{'text':'boom'}}"));

    assertThat(thrown.at("/error/code").intValue()).isEqualTo(-32603);
    assertThat(thrown.toString()).doesNotContain("secret");
    assertThat(send(STRICT, "result", json("[null]")).at("/error/code").intValue())
        .isEqualTo(-32603);
    assertThat(send(STRICT, "result", json("['a']")).path("result").asString()).isEqualTo("a");
  }

  @Test
  void elementsWithOneHashCodeAreNotAllCompared() {
    Function<Integer, String> colliding =
        n -> Integer.toBinaryString(n + 4096).replace("0", "Aa").replace("1", "BB");

    assertThat(faults(STRICT, "keys", keys(100, colliding), false)).isEmpty();
    assertThat(faults(STRICT, "keys", keys(4096, String::valueOf), false)).isEmpty();
    assertThat(faults(STRICT, "keys", keys(4096, colliding), false)).containsExactly("value");
  }

  @Test
  void theDocumentSaysWhatItCan() {
    JsonNode schemas = JSON.readTree(FormsOpenRpc.text()).at("/components/schemas");

    assertThat(schemas.at("/Amounts/properties/range"))
        .isEqualTo(json("{'type':'integer','x-format':'int32','minimum':1,'maximum':3}"));
    assertThat(schemas.at("/Amounts/properties/unique/uniqueItems").booleanValue()).isTrue();
    assertThat(schemas.at("/Texts/properties/points"))
        .isEqualTo(json("{'type':'string','minLength':2,'maxLength':3}"));
    assertThat(schemas.at("/Texts/properties/id/pattern").stringValue()).contains("[12345]");
    assertThat(schemas.at("/Composed/properties/postcode/maxLength").intValue()).isEqualTo(4);
    assertThat(schemas.at("/Counts/properties/twice/x-constraints"))
        .isEqualTo(json("['must satisfy @Multiple(of = 3)','must satisfy @Multiple(of = 5)']"));
    assertThat(schemas.at("/Renamed/x-constraints"))
        .isEqualTo(json("['must satisfy @Ordered(gap = 1)']"));
    assertThat(schemas.at("/Grouped/required")).isEqualTo(json("['name','n']"));
  }

  /** The violations of the value, once every mode has found the same as Hibernate. */
  private static Set<String> agree(Class<?> type, JsonNode value, boolean withMessages) {
    Set<String> expected =
        HIBERNATE.validate(JSON.treeToValue(value, type)).stream()
            .map(v -> "value." + v.getPropertyPath() + (withMessages ? ": " + v.getMessage() : ""))
            .map(violation -> violation.replace(".<list element>", ""))
            .collect(Collectors.toCollection(TreeSet::new));
    String method = type.getSimpleName().toLowerCase(Locale.ROOT);
    for (RpcEndpoint endpoint : MODES) {
      assertThat(faults(endpoint, method, JSON.createArrayNode().add(value), withMessages))
          .as("%s in mode %d", value, MODES.indexOf(endpoint))
          .isEqualTo(expected);
    }
    return expected;
  }

  private static Set<String> faults(
      RpcEndpoint endpoint, String method, JsonNode params, boolean withMessages) {
    JsonNode reply = send(endpoint, method, params);
    assertThat(reply.at("/error/code").asInt(-32602)).as("%s", reply).isEqualTo(-32602);
    Set<String> faults = new TreeSet<>();
    reply
        .at("/error/data/fields")
        .forEachEntry(
            (path, messages) ->
                messages.forEach(
                    m -> faults.add(path + (withMessages ? ": " + m.asString() : ""))));
    return faults;
  }

  private static JsonNode send(RpcEndpoint endpoint, String method, JsonNode params) {
    ObjectNode request =
        JSON.createObjectNode().put("jsonrpc", "2.0").put("id", 1).put("method", method);
    return JSON.readTree(
        endpoint.handle(request.set("params", params).toString().getBytes(UTF_8)).join());
  }

  private static JsonNode keys(int count, Function<Integer, String> text) {
    return JSON.valueToTree(
        List.of(IntStream.range(0, count).mapToObj(n -> new Forms.Key(text.apply(n))).toList()));
  }

  private static ObjectNode filled(Class<? extends Record> type, String text) {
    ObjectNode value = JSON.createObjectNode();
    for (RecordComponent component : type.getRecordComponents()) {
      value.put(component.getName(), text);
    }
    return value;
  }

  private static JsonNode json(String text) {
    return JSON.readTree(text.replace('\'', '"'));
  }

  private static <S> RpcEndpoint serve(Class<S> service, Function<S, Dispatcher> dispatcher) {
    Object echo =
        Proxy.newProxyInstance(
            service.getClassLoader(), new Class<?>[] {service}, (self, method, args) -> args[0]);
    return RpcEndpoint.builder().add(dispatcher.apply(service.cast(echo))).build();
  }
}
