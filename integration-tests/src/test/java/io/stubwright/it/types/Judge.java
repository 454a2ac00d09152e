package io.stubwright.it.types;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.datatype.guava.GuavaModule;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import com.fasterxml.jackson.module.paramnames.ParameterNamesModule;
import io.stubwright.spi.Codec;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.JsonWriter;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** {@link Values} in one mode, and the Jackson that the mode must agree with. */
enum Judge {
  STRICT(Values.Strict.class, Values_StrictDispatcher::new),
  JACKSON_2(Values.Two.class, Values_TwoDispatcher::new),
  JACKSON_3(Values.Three.class, Values_ThreeDispatcher::new);

  /** With Spring Boot's settings. */
  static final ObjectMapper TWO =
      new ObjectMapper()
          .registerModules(new JavaTimeModule(), new ParameterNamesModule(), new GuavaModule())
          .disable(
              SerializationFeature.WRITE_DATES_AS_TIMESTAMPS,
              SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private static final JsonMapper THREE = JsonMapper.shared();

  /** Numbers are the same if their values are. */
  static final Comparator<JsonNode> BY_VALUE =
      (one, other) -> one.equals(Judge::compareScalars, other) ? 0 : 1;

  final Class<?> service;

  @SuppressWarnings("ImmutableEnumChecker")
  final Echo echo;

  <S> Judge(Class<S> service, Function<S, Dispatcher> dispatcher) {
    this.service = service;
    this.echo = new Echo(service, dispatcher);
  }

  private static int compareScalars(JsonNode one, JsonNode other) {
    if (one.isNumber() && other.isNumber()) {
      return one.decimalValue().compareTo(other.decimalValue());
    }
    return one.equals(other) ? 0 : 1;
  }

  List<Method> methods() {
    return Stream.of(service.getMethods()).sorted(Comparator.comparing(Method::getName)).toList();
  }

  Type type(String method) {
    return methods().stream()
        .filter(one -> one.getName().equals(method))
        .findAny()
        .orElseThrow()
        .getGenericReturnType();
  }

  String byJackson(String method, Object value) throws IOException {
    return this == JACKSON_2
        ? TWO.writerFor(TWO.constructType(type(method))).writeValueAsString(value)
        : THREE.writerFor(THREE.constructType(type(method))).writeValueAsString(value);
  }

  /** What Jackson writes for what it has read; empty if it cannot read that. */
  Optional<JsonNode> echoByJackson(String method, String json) {
    try {
      Object value =
          this == JACKSON_2
              ? TWO.readValue(json, TWO.constructType(type(method)))
              : THREE.readValue(json, THREE.constructType(type(method)));
      return Optional.of(Echo.JSON.readTree(byJackson(method, value)));
    } catch (IOException | JacksonException refused) {
      return Optional.empty();
    }
  }

  JsonNode byGeneratedCode(String method, Object value) throws ReflectiveOperationException {
    Codec<?> codec = echo.endpoint.method(method).orElseThrow().result();
    try (JsonWriter out = JsonWriter.open(200)) {
      Codec.class.getMethod("write", JsonWriter.class, Object.class).invoke(codec, out, value);
      return Echo.JSON.readTree(out.toByteArray());
    }
  }

  /** The result, or the whole reply if it is an error. */
  JsonNode echo(String method, String json) {
    JsonNode reply = echo.send(method, "{\"value\":" + json + "}");
    return reply.has("result") ? reply.get("result") : reply;
  }

  Object sample(Method method, Random random) {
    return new Samples(random, true).next(Samples.Shape.of(method.getAnnotatedReturnType(), null));
  }
}
