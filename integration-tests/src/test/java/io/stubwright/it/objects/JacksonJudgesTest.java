package io.stubwright.it.objects;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.module.paramnames.ParameterNamesModule;
import com.networknt.schema.Schema;
import io.stubwright.RpcEndpoint;
import io.stubwright.it.types.OpenRpcSchemas;
import io.stubwright.spi.Codec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.openapitools.jackson.nullable.JsonNullableJackson3Module;
import org.openapitools.jackson.nullable.JsonNullableModule;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Every shape is read into the object that Jackson reads, and written as Jackson writes it. */
class JacksonJudgesTest {

  private static final JsonMapper TREES = JsonMapper.shared();

  private interface Judge {
    Object read(String json) throws IOException;

    String write(Object value) throws IOException;
  }

  @TestFactory
  Stream<DynamicTest> jackson2() throws IOException {
    return trials(Compiled.of(2));
  }

  @TestFactory
  Stream<DynamicTest> jackson3() throws IOException {
    return trials(Compiled.of(3));
  }

  private static Stream<DynamicTest> trials(Compiled compiled) {
    return compiled.services.stream()
        .flatMap(
            service -> {
              RpcEndpoint endpoint = compiled.endpoint(service);
              JsonNode document = endpoint.openRpc();
              assertThat(OpenRpcSchemas.metaSchema().validate(document)).isEmpty();
              return service.shapes().stream()
                  .map(
                      shape ->
                          dynamicTest(
                              service.name() + ": " + shape,
                              () -> judge(compiled, service, shape, endpoint, document)));
            });
  }

  private static void judge(
      Compiled compiled,
      Compiled.Service service,
      Shape shape,
      RpcEndpoint endpoint,
      JsonNode document)
      throws IOException {
    String method = "echo" + shape.name();
    @SuppressWarnings("unchecked")
    Codec<Object> codec = (Codec<Object>) endpoint.method(method).orElseThrow().result();
    Schema schema = OpenRpcSchemas.of(document, method, "/result/schema");
    Judge jackson = jackson(compiled, shape, service.isHanded());
    for (String json : shape.inputs(service, document)) {
      String what = service.name() + ", " + shape + ", " + json;
      Object theirs = jackson.read(json);
      JsonReader in = open(json);
      Object ours = codec.read(in);
      assertThat(in.faults()).as(what).isEmpty();
      assertThat(ours).as(what).usingRecursiveComparison().isEqualTo(theirs);

      JsonNode expected = TREES.readTree(jackson.write(theirs));
      JsonNode written = write(codec, theirs);
      assertThat(written).as(what).isEqualTo(expected);
      assertThat(schema.validate(written)).as(what).isEmpty();
      if (shape.says("also", "ordered")) {
        assertThat(written.propertyNames())
            .as(what)
            .containsExactlyElementsOf(expected.propertyNames());
      }
    }
    for (String refused : service.isHanded() ? List.<String>of() : shape.after("refused")) {
      int end = refused.lastIndexOf('}') + 1;
      assertThat(faults(codec, refused.substring(0, end)))
          .as("%s, %s", shape, refused)
          .containsOnlyKeys(refused.substring(end).strip());
    }
  }

  private static Map<String, List<String>> faults(Codec<Object> codec, String json) {
    JsonReader in = open(json);
    codec.read(in);
    return in.faults();
  }

  private static JsonReader open(String json) {
    byte[] bytes = json.getBytes(UTF_8);
    return JsonReader.open(bytes, 0, bytes.length, 20);
  }

  private static JsonNode write(Codec<Object> codec, Object value) {
    try (JsonWriter out = JsonWriter.open(20)) {
      codec.write(out, value);
      return TREES.readTree(out.toByteArray());
    }
  }

  /** With Spring Boot's settings. */
  private static Judge jackson(Compiled compiled, Shape shape, boolean isHanded) {
    Class<?> type = compiled.load("models." + shape.name() + "$T");
    Class<?> mixin = shape.hasMixin() ? compiled.load("models." + shape.name() + "$Rules") : null;
    ObjectMapper two =
        new ObjectMapper()
            .registerModules(new Jdk8Module(), new ParameterNamesModule(), new JsonNullableModule())
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .addMixIn(type, mixin);
    JsonMapper three =
        JsonMapper.builder()
            .addModule(new JsonNullableJackson3Module())
            .addMixIn(type, mixin)
            .build();
    Class<?> handed = compiled.load("models.Handed");
    return new Judge() {
      @Override
      public Object read(String json) throws IOException {
        if (!isHanded) {
          return compiled.jackson == 2 ? two.readValue(json, type) : three.readValue(json, type);
        }
        return compiled.jackson == 2
            ? two.readValue(json, two.getTypeFactory().constructParametricType(handed, type))
            : three.readValue(json, three.getTypeFactory().constructParametricType(handed, type));
      }

      @Override
      public String write(Object value) throws IOException {
        return compiled.jackson == 2
            ? two.writeValueAsString(value)
            : three.writeValueAsString(value);
      }
    };
  }
}
