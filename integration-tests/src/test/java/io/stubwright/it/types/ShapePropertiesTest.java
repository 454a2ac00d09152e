package io.stubwright.it.types;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import io.stubwright.RpcException;
import io.stubwright.RpcTransport;
import io.stubwright.spi.Codec;
import io.stubwright.spi.JsonWriter;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What holds for random values of every shape. */
class ShapePropertiesTest {
  private static final Echo SHAPES = new Echo(Shapes.class, ShapesDispatcher::new);
  private static final Echo JACKSON = new Echo(JacksonModels.class, JacksonModelsDispatcher::new);
  private static final List<Call> PLAIN_CALLS =
      calls(Shapes.class, SHAPES, new ShapesClient(SHAPES.transport()));
  private static final List<Call> JACKSON_CALLS =
      calls(JacksonModels.class, JACKSON, new JacksonModelsClient(JACKSON.transport()));
  private static final List<Call> UNION_CALLS =
      Stream.of(
              unionCalls(
                  new Echo(Unions.Strict.class, Unions_StrictDispatcher::new),
                  Unions_StrictClient::new),
              unionCalls(
                  new Echo(Unions.Two.class, Unions_TwoDispatcher::new), Unions_TwoClient::new),
              unionCalls(
                  new Echo(Unions.Three.class, Unions_ThreeDispatcher::new),
                  Unions_ThreeClient::new))
          .flatMap(List::stream)
          .toList();
  private static final JsonNode JUNK =
      Echo.json(
          "[null, true, -1, 0.5, 1e400, 1e999999999, 99999999999999999999, '', 'x', '0x', '\\ud800', 'RED',"
              + " '+999999999-12-31', 'PT99999999999999999999H', [], [null], [[]], [{}, 1], {}, {'type': 'Dot'},"
              + " {'type': []}, {'': null}, {'1e999999999': 1}, {'kind': 'pup'}]");

  /** An echoing method. */
  record Call(
      Method method, Samples.Shape shape, Echo echo, Object client, Schema param, Schema result) {
    /** The value as the generated codec writes it. */
    JsonNode encode(Object value) throws ReflectiveOperationException {
      Codec<?> codec = echo.endpoint.method(method.getName()).orElseThrow().result();
      try (JsonWriter out = JsonWriter.open(200)) {
        Codec.class.getMethod("write", JsonWriter.class, Object.class).invoke(codec, out, value);
        return Echo.JSON.readTree(out.toByteArray());
      }
    }

    @Override
    public String toString() {
      return method.getName();
    }
  }

  record Sample(Call call, Object value) {}

  @Provide
  Arbitrary<Sample> everyShape() {
    return samples(
        Stream.of(PLAIN_CALLS, JACKSON_CALLS, UNION_CALLS).flatMap(List::stream).toList());
  }

  @Provide
  Arbitrary<Sample> jacksonModels() {
    return samples(JACKSON_CALLS);
  }

  @Property(tries = 2500, seed = "1")
  void comesBackEqual(@ForAll("everyShape") Sample sample) throws ReflectiveOperationException {
    Object back = sample.call().method().invoke(sample.call().client(), sample.value());

    assertThat(back).usingRecursiveComparison().isEqualTo(sample.value());
  }

  @Property(tries = 2500, seed = "2")
  void isWhatItsSchemaSays(@ForAll("everyShape") Sample sample)
      throws ReflectiveOperationException {
    JsonNode json = sample.call().encode(sample.value());

    assertThat(sample.call().param().validate(json)).isEmpty();
    assertThat(sample.call().result().validate(json)).isEmpty();
  }

  @Property(tries = 1000, seed = "5")
  void isWhatItsToolSays(@ForAll("everyShape") Sample sample) throws ReflectiveOperationException {
    Call call = sample.call();

    call.echo().asTools().checkSchemas(call.toString(), call.encode(sample.value()));
  }

  @Property(tries = 800, seed = "3")
  void isWhatJacksonWrites(@ForAll("jacksonModels") Sample sample)
      throws ReflectiveOperationException {
    String byJackson = Echo.JSON.writeValueAsString(sample.value());

    assertThat(sample.call().encode(sample.value())).isEqualTo(Echo.JSON.readTree(byJackson));
  }

  @Property(tries = 4000, seed = "4")
  void aWrongValueAnywhereIsServedOrNamed(
      @ForAll("everyShape") Sample sample, @ForAll Random random)
      throws ReflectiveOperationException {
    ObjectNode params =
        Echo.JSON.createObjectNode().set("value", sample.call().encode(sample.value()));
    mutate(params, random);

    JsonNode reply =
        sample
            .call()
            .echo()
            .send(sample.call().toString(), new String(Echo.JSON.writeValueAsBytes(params), UTF_8));

    if (!reply.has("result")) {
      assertThat(reply.at("/error/code").asInt())
          .as("%s for %s", reply, params)
          .isEqualTo(RpcException.INVALID_PARAMS);
      assertThat(reply.at("/error/data/fields").propertyNames())
          .isNotEmpty()
          .allMatch(path -> path.startsWith("value"));
    }
  }

  @Property(tries = 3000, seed = "5")
  void damagedBytesAreNeverTheServersFault(
      @ForAll("everyShape") Sample sample, @ForAll Random random)
      throws ReflectiveOperationException {
    String text = "[" + sample.call().encode(sample.value()) + "]";
    int at = random.nextInt(text.length());
    String damage =
        List.of("", "\"", "{", "}", "[", "]", ",", "-", "9", "e9", "\\", "null")
            .get(random.nextInt(12));

    JsonNode reply =
        sample
            .call()
            .echo()
            .send(
                sample.call().toString(),
                text.substring(0, at) + damage + text.substring(at + random.nextInt(2)));

    assertThat(reply.has("result") || reply.has("error")).isTrue();
    assertThat(reply.at("/error/code").asInt(0))
        .as("%s", reply)
        .isNotEqualTo(RpcException.INTERNAL_ERROR);
  }

  static void mutate(JsonNode root, Random random) {
    List<JsonNode> holders = new ArrayList<>(List.of(root));
    for (int i = 0; i < holders.size(); i++) {
      holders.get(i).valueStream().filter(node -> !node.isEmpty()).forEach(holders::add);
    }
    JsonNode holder = holders.get(random.nextInt(holders.size()));
    JsonNode junk = JUNK.get(random.nextInt(JUNK.size()));
    int position = random.nextInt(holder.size());
    if (holder instanceof ArrayNode array) {
      array.set(position, junk);
    } else if (holder instanceof ObjectNode object) {
      String name = List.copyOf(object.propertyNames()).get(position);
      JsonNode old = object.remove(name);
      if (random.nextInt(5) > 0) {
        object.set(name, random.nextInt(5) > 0 ? junk : old);
      }
    }
  }

  private static Arbitrary<Sample> samples(List<Call> calls) {
    return Arbitraries.randomValue(
        random -> {
          Call call = calls.get(random.nextInt(calls.size()));
          return new Sample(call, new Samples(random).next(call.shape()));
        });
  }

  private static List<Call> unionCalls(Echo echo, Function<RpcTransport, Unions> client) {
    return calls(Unions.class, echo, client.apply(echo.transport()));
  }

  private static List<Call> calls(Class<?> service, Echo echo, Object client) {
    JsonNode document = echo.endpoint.openRpc();
    Samples.Shape parent =
        Arrays.stream(service.getAnnotatedInterfaces())
            .map(type -> Samples.Shape.of(type, null))
            .findFirst()
            .orElse(null);
    return Arrays.stream(service.getMethods())
        .sorted(Comparator.comparing(Method::getName))
        .map(
            method ->
                new Call(
                    method,
                    Samples.Shape.of(method.getAnnotatedReturnType(), parent),
                    echo,
                    client,
                    OpenRpcSchemas.of(document, method.getName(), "/params/0/schema"),
                    OpenRpcSchemas.of(document, method.getName(), "/result/schema")))
        .toList();
  }
}
