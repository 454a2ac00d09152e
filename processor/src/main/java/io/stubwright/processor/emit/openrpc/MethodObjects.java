package io.stubwright.processor.emit.openrpc;

import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Doc;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.ErrorType;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Param;
import io.stubwright.processor.model.service.Param.Place;
import io.stubwright.processor.model.service.Service;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The method objects of one service in an OpenRPC document. */
final class MethodObjects {
  /** A parameter as callers see it, which for {@code RpcParams} is a member. */
  private record Input(Param param, boolean required, boolean isConstant) {
    Input(Param param, boolean required) {
      this(param, required, false);
    }
  }

  private static final String STREAM =
      "All the items, as a plain HTTP caller gets them. On a connection in the default dialect, and as server-sent events, each comes as a $/progress notification and the result is null.";

  private final Service service;
  private final Schemas schemas;

  MethodObjects(Service service, Schemas schemas) {
    this.service = service;
    this.schemas = schemas;
  }

  ObjectNode of(Method method) {
    ObjectNode node = Schemas.object().put("name", method.name());
    Schemas.putText(node, "summary", method.doc().summary());
    Schemas.putText(node, "description", Schemas.describe(method.doc()));
    Schemas.putText(
        node.putArray("tags").addObject().put("name", service.type().simpleName()),
        "description",
        service.doc().summary());
    if (method.doc().deprecated() || service.doc().deprecated()) {
      node.put("deprecated", true);
    }
    List<Input> inputs = params(method, node);
    if (!method.notification()) {
      result(method.result(), isArray(method), node);
    }
    errors(method, node);
    example(method, inputs, node);
    texts(method.params(Place.HEADER), "x-headers", node);
    texts(method.params(Place.COOKIE), "x-cookies", node);
    policy(method.policy(), node);
    return node;
  }

  /**
   * OpenRPC wants required parameters first. Where that is not Java's order, the document asks for
   * names, and the order that positional calls keep is given beside it.
   */
  private List<Input> params(Method method, ObjectNode node) {
    List<Param> whole = method.params(Place.WHOLE);
    List<Input> declared =
        whole.isEmpty()
            ? method.params(Place.PARAM).stream().map(p -> new Input(p, p.required())).toList()
            : members(whole.get(0));
    List<Input> ordered = new ArrayList<>(declared);
    ordered.sort(Comparator.comparing(input -> !input.required()));
    node.put("paramStructure", whole.isEmpty() && ordered.equals(declared) ? "either" : "by-name");
    ArrayNode params = node.putArray("params");
    ordered.forEach(input -> params.add(descriptor(input)));
    if (!whole.isEmpty()) {
      node.set("x-params", schemas.of(whole.get(0).type(), null, whole.get(0).example()));
    } else if (!ordered.equals(declared)) {
      ArrayNode positions = node.putArray("x-positions");
      declared.forEach(input -> positions.add(input.param().name()));
    }
    return ordered;
  }

  private List<Input> members(Param whole) {
    List<Input> inputs = new ArrayList<>();
    if (whole.type().type() instanceof WireType.Named named
        && service.catalog().resolve(named) instanceof Declaration.Struct struct) {
      for (ObjectForm.Constant c : struct.form().constants()) {
        TypeUse type =
            TypeUse.of(new WireType.Scalar(ObjectForm.Constant.kindOf(c.value()), false));
        Param param =
            new Param(
                c.name(),
                c.name(),
                Place.PARAM,
                type,
                false,
                null,
                false,
                c.value(),
                new Doc("", "", false, ""));
        inputs.add(new Input(param, c.required(), true));
      }
      for (Member m : struct.members()) {
        JsonNode example = whole.example() == null ? m.example() : whole.example().get(m.name());
        Param param =
            new Param(
                m.name(),
                m.name(),
                Place.PARAM,
                m.type(),
                false,
                m.defaultValue(),
                false,
                example,
                m.doc());
        if (!m.computed()) {
          inputs.add(new Input(param, m.required()));
        }
      }
    }
    return inputs;
  }

  private ObjectNode descriptor(Input input) {
    Param param = input.param();
    ObjectNode node = Schemas.object().put("name", param.name());
    Schemas.putText(node, "description", Schemas.describe(param.doc()));
    node.put("required", input.required());
    if (param.doc().deprecated()) {
      node.put("deprecated", true);
    }
    return node.set(
        "schema",
        input.isConstant()
            ? Schemas.constant(Objects.requireNonNull(param.example()))
            : schemas.of(param.type(), param.defaultValue(), param.example()));
  }

  private void texts(List<Param> params, String field, ObjectNode node) {
    params.forEach(
        param -> node.withArrayProperty(field).add(descriptor(new Input(param, param.required()))));
  }

  private void result(Method.Result result, boolean isArray, ObjectNode node) {
    ObjectNode descriptor = node.putObject("result").put("name", "result");
    Schemas.putText(descriptor, "description", result.description());
    ObjectNode schema = schemas.of(result.type(), null, result.example());
    if (isArray) {
      descriptor
          .putObject("schema")
          .put("description", STREAM)
          .put("type", "array")
          .set("items", schema);
      node.putObject("x-stream").set("schema", schema);
    } else {
      descriptor.set("schema", schema);
    }
  }

  /** Whether its items are its result. A subscription is described by one item. */
  private static boolean isArray(Method method) {
    return method.result().shape().isStream() && method.subscription() == null;
  }

  /** An error object admits no other member, so its schema stands as its data. */
  private void errors(Method method, ObjectNode node) {
    ObjectNode descriptions = Schemas.object();
    List<ErrorType> errors = new ArrayList<>(service.errorsOf(method));
    errors.sort(Comparator.comparingInt(ErrorType::code));
    for (ErrorType error : errors) {
      ObjectNode entry =
          node.withArrayProperty("errors")
              .addObject()
              .put("code", error.code())
              .put("message", error.message());
      if (error.data() != null) {
        entry.set("data", schemas.of(error.data()));
      }
      String when =
          method.thrown().stream()
              .filter(
                  thrown -> thrown.type().equals(error.type()) && !thrown.description().isEmpty())
              .map(Method.Thrown::description)
              .findFirst()
              .orElse(error.doc().description());
      Schemas.putText(descriptions, Integer.toString(error.code()), when);
    }
    if (!descriptions.isEmpty()) {
      node.set("x-error-descriptions", descriptions);
    }
  }

  /** Only a whole call is given as an example, so that it can be sent as it is. */
  private static void example(Method method, List<Input> inputs, ObjectNode node) {
    JsonNode result = method.result().example();
    List<Param> given =
        inputs.stream().map(Input::param).filter(param -> param.example() != null).toList();
    if ((given.isEmpty() && result == null)
        || inputs.stream().anyMatch(i -> i.required() && i.param().example() == null)) {
      return;
    }
    ObjectNode pairing = node.putArray("examples").addObject().put("name", method.name());
    ArrayNode params = pairing.putArray("params");
    given.forEach(
        param -> params.addObject().put("name", param.name()).set("value", param.example()));
    if (result != null) {
      JsonNode value = isArray(method) ? node.arrayNode().add(result) : result;
      pairing.putObject("result").put("name", "result").set("value", value);
    }
  }

  private static void policy(Method.Policy policy, ObjectNode node) {
    policy.rules().forEach(rule -> node.withArrayProperty("x-requires").add(rule));
    Method.RateLimit limit = policy.rateLimit();
    if (limit != null) {
      node.putObject("x-rate-limit")
          .put("limit", limit.limit())
          .put("perMs", limit.per().toMillis())
          .put("disconnect", limit.disconnect());
    }
    Method.ReadOnly readOnly = policy.readOnly();
    if (readOnly != null) {
      node.putObject("x-read-only")
          .put("maxAgeMs", readOnly.maxAge().toMillis())
          .put("shared", readOnly.shared());
    }
  }
}
