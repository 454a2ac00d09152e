package io.stubwright.it.types;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcException;
import io.stubwright.spi.Codec;
import io.stubwright.spi.JsonReader;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which arm a value is, and what is said of one that is none. */
class UnionsTest {
  private static final Echo STRICT = new Echo(Unions.Strict.class, Unions_StrictDispatcher::new);
  private static final List<Echo> MODES =
      List.of(
          STRICT,
          new Echo(Unions.Two.class, Unions_TwoDispatcher::new),
          new Echo(Unions.Three.class, Unions_ThreeDispatcher::new));
  private static final List<Echo> LENIENT =
      List.of(
          new Echo(LenientUnions.Two.class, LenientUnions_TwoDispatcher::new),
          new Echo(LenientUnions.Three.class, LenientUnions_ThreeDispatcher::new));
  private static final Echo OVERLAPS = new Echo(Overlaps.class, OverlapsDispatcher::new);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          syncing   | false                                   | No[value=false]
          syncing   | {'current': 1, 'highest': 2}            | Progress[current=1, highest=2]
          span      | [3, 9]                                  | Span[from=3, to=9]
          block     | 'latest'                                | Latest[]
          block     | 'PENDING'                               | PENDING
          block     | false                                   | Unknown[]
          block     | 12                                      | Height[value=12]
          block     | {'hash': 'a'}                           | ByHash[hash=a]
          changes   | [{'uri': 'a', 'kind': 'create'}]        | [Create[uri=a]]
          changes   | [{'kind': 'delete', 'version': 2, 'uri': 'a'}] | [Delete[uri=a]]
          rename    | {'line': 1}                             | Plain[line=1]
          rename    | {'line': 1, 'column': 2, 'placeholder': 'p'} | Named[line=1, column=2, placeholder=p]
          action    | {'title': 't', 'command': 4}            | Builtin[title=t, command=4]
          action    | {'title': 't', 'command': null}         | Custom[title=t, command=null]
          topic     | null                                    | Any[]
          topic     | ['a']                                   | Several[values=[a]]
          contents  | {'a': true, 'b': 'x'}                   | {a=Status[value=No[value=true]], b=Bare[value=x]}
          step      | ['up', 2]                               | Climb[way=Up[], height=2]
          step      | [1, 2]                                  | Walk[x=1, y=2]
          step      | [5, 0, null]                            | Rest[minutes=5, height=Zero[], place=null]
          either    | [1, 2]                                  | Left[value=Span[from=1, to=2]]
          """)
  void hasOneWireFormInEveryMode(String method, String json, String value) {
    for (Echo mode : MODES) {
      assertThat(read(mode, method, json)).hasToString(value);
      assertThat(mode.result(method, json)).isEqualTo(Echo.json(json));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          blockId | '0x1f'                           | Height[value=31]
          blockId | '0x0000001f'                     | Hash[value=0x0000001f]
          blockId | 'EARLIEST'                       | Named[value=EARLIEST]
          amount  | 5                                | Small[value=5]
          amount  | 5000000000                       | Large[value=5000000000]
          amount  | 5.0                              | Fraction[value=5.0]
          amount  | 100000000000000000000            | Fraction[value=1.0E20]
          found   | []                               | Locations[values=[]]
          found   | [{'targetUri': 'a', 'at': 1}]    | Links[values=[Link[targetUri=a, targetLine=1]]]
          options | {}                               | Basic[progress=null]
          options | {'selector': 's'}                | Advanced[selector=s]
          options | {'selector': 's', 'progress': true} | Basic[progress=true]
          loose   | {'name': 'Rex', 'type': 'Dog'}   | Animal[value=Dog[name=Rex]]
          loose   | {'count': 1, 'later': []}        | Count[count=1]
          loose   | {'count': true}                  | Flags[values={count=true}]
          loose   | {'type': 'Eel'}                  | Other[value={"type":"Eel"}]
          loose   | null                             | Other[value=null]
          chain   | [{'op': '\\u006eot'}, 1]         | Weighted[next=Not[next=null], weight=1]
          edits   | [{'text': 'a'}]                  | Plain[values=[Edit[text=a]]]
          edits   | [{'text': 'a', 'note': 1}]       | WithNotes[values=[Noted[text=a, note=1]]]
          batch   | [{'type': '0x0', 'price': 1}]    | Old[values=[Legacy[price=1]]]
          renamed | {'now': 'a'}                     | Text[now=a]
          transaction | {'type': '0x0', 'price': 1}  | Legacy[price=1]
          action  | {'title': 'a', 'later': 1}       | Bare[title=a]
          action  | {'title': 'a', 'command': 'b'}   | Custom[title=a, command=b]
          pair    | [1]                              | Pair[first=1, second=7]
          """)
  void aSharedValueGoesToTheNarrowerArmOrTheFirstInOrder(String method, String json, String value) {
    assertThat(read(OVERLAPS, method, json)).hasToString(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          syncing | 'yes'             | {'value': ['must be an object or a boolean, not a string']}
          syncing | null              | {'value': ['must not be null']}
          syncing | {'current': 1}    | {'value.highest': ['is required']}
          span    | [1, 2, 3]         | {'value[2]': ['is one too many: the array holds 2']}
          span    | [1]               | {'value.to': ['is required']}
          block   | true              | {'value': ['must be false']}
          changes | [{'kind': 'delete'}] | {'value[0].uri': ['is required']}
          changes | [{'spans': []}]   | {'value[0]': ['must be one of Create, Delete, Edit; it is nearest to Edit'], 'value[0].uri': ['is required']}
          changes | [{'kind': 'delete', 'uri': 'a', 'version': 3}] | {'value[0].version': ['must be 2']}
          rename  | {'line': 1, 'column': 'x'} | {'value.column': ['must be an integer, not a string']}
          step    | ['up']            | {'value': ['must be one of Climb, Rest, Walk; it is nearest to Climb'], 'value.height': ['is required']}
          tree    | [{'a': [1, 'x']}] | {'value[0].a[1]': ['must be an object or an array or a number, not a string']}
          """)
  void saysWhyForTheNearestArm(String method, String json, String faults) {
    assertThat(STRICT.faults(method, json)).isEqualTo(Echo.json(faults));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          blockId | 'PENDNG'                        | value         | must be one of EARLIEST, PENDING
          blockId | '0xzz'                          | value         | must be a hexadecimal number
          block   | 'latset'                        | value         | must be "latest"
          found   | [{'uri': 'a', 'line': -1}]      | value[0].line | must be at least 0
          found   | [{'targetUri': 'a'}]            | value[0].targetLine | is required
          change  | {'kind': 'craete', 'uri': 'a'}  | value.kind    | must be "create"
          change  | {'kind': 'create', 'kind': 'create', 'uri': 'a'} | value.kind | is given twice
          transaction | {'type': '0x2', 'price': 1} | value.cap     | is required
          action  | {'title': 'a', 'command': true} | value.command | must be an integer, not a boolean
          edits   | [{'text': 'a', 'note': 1}, {'text': 'b'}] | value[1].note | is required
          batch   | [{'price': 1}, {'type': '0x2', 'price': 1}] | value[1].cap | is required
          ledger  | {'a': [{'text': 'b'}], 'c': [{'text': 'a', 'note': 1}]} | value.a[0].note | is required
          pair    | [0]                             | value[0]      | must be at least 1
          open    | {'a': 1}                        | value.jsonrpc | is required
          open    | {'jsonrpc': 2.0}                | value.jsonrpc | must be "2.0"
          """)
  void constraintsAndConstantsHold(String method, String json, String path, String message) {
    assertThat(OVERLAPS.faults(method, json).path(path))
        .map(fault -> fault.asString())
        .contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          offer  | {'title': 'x'}                 | Label[title=x]
          offer  | {'title': 'x', 'command': 'c'} | Command[title=x, command=c]
          offer  | {'title': 'x', 'edit': 'e'}    | CodeAction[title=x, edit=e, kind=null, command=null]
          offer  | {'command': ['c']}             | CodeAction[title=null, edit=null, kind=null, command=[c]]
          offers | [{}, {'command': 'c'}]         | Commands[values=[Command[title=null, command=null], Command[title=null, command=c]]]
          cell   | 'NaN'                          | Text[value=NaN]
          cell   | '-Infinity'                    | Text[value=-Infinity]
          cell   | '1.5'                          | Text[value=1.5]
          cell   | 1.5                            | Real[value=1.5]
          cell   | ['NaN']                        | Texts[values=[NaN]]
          cell   | [1.5, 'NaN']                   | Numbers[values=[1.5, NaN]]
          cell   | {'of': 'NaN'}                  | Named[of=NaN]
          limit  | 'Infinity'                     | At[value=Infinity]
          """)
  void underJacksonsRulesTheMembersAndTheJsonTypeDecide(String method, String json, String value) {
    for (Echo mode : LENIENT) {
      assertThat(read(mode, method, json)).hasToString(value);
    }
  }

  @Test
  void underJacksonsRulesAWrongValueIsNeitherSkippedNorCoerced() {
    for (Echo mode : LENIENT) {
      assertThat(mode.faults("offer", "{'command': {}}").has("value.command")).isTrue();
      assertThat(mode.faults("offers", "[{'command': {}}]").has("value[0].command")).isTrue();
      assertThat(mode.faults("limit", "'1.5'").has("value")).isTrue();
    }
  }

  @Test
  void anObjectWithMembersOfSeveralArmsGoesToTheOneThatKeepsMost() {
    assertThat(read(OVERLAPS, "options", "{'progress': true, 'selector': 's', 'scheme': 'f'}"))
        .isEqualTo(new Overlaps.Options.Filtered("s", "f"));
  }

  @Test
  void aConstantIsNoneOfTheUndeclaredMembers() {
    Overlaps.Open open = (Overlaps.Open) read(OVERLAPS, "open", "{'a': 1, 'jsonrpc': '2.0'}");
    assertThat(open.rest).containsOnlyKeys("a");

    open.rest.put("jsonrpc", 1);
    assertThatThrownBy(() -> new OverlapsClient(OVERLAPS.transport()).open(open))
        .hasMessageContaining("jsonrpc");
  }

  @Test
  void parametersMayBeAUnionOfObjectsOrHaveConstants() {
    OverlapsClient client = new OverlapsClient(OVERLAPS.transport());
    Unions.Change.Delete change = new Unions.Change.Delete("a");

    assertThat(client.anyChange(change)).isEqualTo(change);
    assertThat(client.delete(change)).isEqualTo(change);
    assertThat(OVERLAPS.send("anyChange", "{\"kind\": \"create\"}").at("/error/data/fields/uri"))
        .isEqualTo(Echo.json("['is required']"));
    assertThat(OpenRpcSchemas.metaSchema().validate(OVERLAPS.endpoint.openRpc())).isEmpty();
    assertThat(OVERLAPS.endpoint.openRpc().get("methods"))
        .filteredOn(method -> method.get("name").asString().equals("delete"))
        .map(method -> method.at("/params/0"))
        .containsExactly(
            Echo.json(
                "{'name': 'kind', 'required': true, 'schema': {'type': 'string', 'const': 'delete'}}"));
  }

  @Test
  void aDefaultIsAnyArm() {
    assertThat(OVERLAPS.send("block", "{}").get("result")).isEqualTo(Echo.json("'latest'"));
    assertThat(OVERLAPS.send("topic", "{}").get("result")).isEqualTo(Echo.json("null"));
    assertThat(OVERLAPS.send("change", "{}").get("result"))
        .isEqualTo(Echo.json("{'kind': 'delete', 'version': 2, 'uri': 'a'}"));
  }

  /** A reader that looked through the rest at each level would pass some 10^11 bytes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'next':   | {'op':'not'} | ,'op':'not'}  | 0
          {'next':[  | {'op':'not'} | ],'op':'all'} | 0
          {'next':   | {'op':'not'} | ,'count':1}   | 0
          [          | {'op':'not'} | ,1]           | 0
          [          | {'op':'nod'} | ,'a']         | 2
          """)
  void nestingCostsNoMoreThanItsLength(String open, String core, String close, int faults)
      throws Exception {
    int depth = 150_000;
    JsonReader in = reader(open.repeat(depth) + core + close.repeat(depth), Integer.MAX_VALUE);
    FutureTask<Object> reading = new FutureTask<>(() -> codec(OVERLAPS, "chain").read(in));
    new Thread(null, reading, "deep", 256L << 20).start();

    reading.get();

    in.expectEnd();
    assertThat(in.faultCount()).isEqualTo(faults);
  }

  @Test
  void theLookAheadKeepsToTheLimitOfDepth() {
    String deep = "[".repeat(5000) + "{'op':'not'}" + ",1]".repeat(5000);

    assertThat(OVERLAPS.result("chain", deep).at("/error/code").asInt())
        .isEqualTo(RpcException.INVALID_REQUEST);
  }

  @Test
  void theLookAheadPaysForItsNotes() {
    int containers = 10_000;
    JsonReader in = reader("{'skipped': [" + "[],".repeat(containers) + "0], 'op': 'not'}", 10);
    AtomicLong paid = new AtomicLong();
    in.meter(paid::addAndGet);

    assertThat(codec(OVERLAPS, "chain").read(in)).isEqualTo(new Overlaps.Chain.Not(null));
    assertThat(paid).hasValueGreaterThan(2L * Integer.BYTES * containers);
  }

  @Test
  void anInlineArmPaysForItsObject() {
    int leaves = 100_000;
    JsonReader in = reader("[" + "1,".repeat(leaves) + "1]", 10);
    AtomicLong paid = new AtomicLong();
    in.meter(paid::addAndGet);

    codec(STRICT, "tree").read(in);

    assertThat(paid).hasValueGreaterThan(20L * leaves);
  }

  private static Object read(Echo echo, String method, String json) {
    JsonReader in = reader(json, 100);
    Object value = codec(echo, method).read(in);
    assertThat(in.faults()).isEmpty();
    in.expectEnd();
    return value;
  }

  private static Codec<?> codec(Echo echo, String method) {
    return echo.endpoint.method(method).orElseThrow().result();
  }

  private static JsonReader reader(String json, int maxDepth) {
    byte[] bytes = json.replace('\'', '"').getBytes(UTF_8);
    return JsonReader.open(bytes, 0, bytes.length, maxDepth);
  }
}
