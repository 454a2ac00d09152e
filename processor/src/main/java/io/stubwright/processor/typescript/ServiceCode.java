package io.stubwright.processor.typescript;

import io.stubwright.processor.model.service.ErrorType;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Param;
import io.stubwright.processor.model.service.Service;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** One service: its methods' descriptions, its client, and the handlers that serve it. */
final class ServiceCode {
  /** What every object has, and what would make a client look like a promise. */
  private static final String INHERITED =
      "constructor then valueOf toString toLocaleString hasOwnProperty isPrototypeOf"
          + " propertyIsEnumerable __proto__";

  /**
   * The parameters of a method, as one object.
   *
   * @param type empty if there are none
   */
  private record Input(String type, String codec, boolean optional) {}

  private final Service service;
  private final Types types;
  private final ModuleNames names;
  private final String stem;
  private final Set<String> memberNames = new HashSet<>(List.of(INHERITED.split(" ")));
  private final List<String> blocks = new ArrayList<>();
  private final List<String> calls = new ArrayList<>();
  private final List<String> handlers = new ArrayList<>();
  private final List<String> routes = new ArrayList<>();

  ServiceCode(Service service, Types types, ModuleNames names) {
    this.service = service;
    this.types = types;
    this.names = names;
    this.stem = service.type().simpleName();
  }

  List<String> blocks() {
    service.methods().forEach(this::add);
    List<String> client = new ArrayList<>();
    client.add("readonly #transport: rpc.Transport;");
    client.add("\nconstructor(transport: rpc.Transport) {\n  this.#transport = transport;\n}");
    calls.forEach(call -> client.add("\n" + call));
    blocks.add(
        SourceText.comment(service.doc())
            + SourceText.block("export class " + names.claim(stem + "Client") + " {", client, "}"));
    if (routes.isEmpty() && !calls.isEmpty()) {
      // It has only subscriptions.
      return blocks;
    }
    String type = names.claim(stem + "Handlers");
    blocks.add(
        "/** Serves the server's calls and topic messages. A call with no handler is -32601. */\n"
            + SourceText.block("export interface " + type + " {", handlers, "}"));
    blocks.add(
        "/** Serves the handlers on a connection, until the function that it returns is called. */\n"
            + SourceText.block(
                "export function %s(connection: rpc.Connection, handlers: %s): () => void {"
                    .formatted(names.claim("serve" + stem), type),
                List.of(SourceText.block("return connection.serve([", routes, "]);")),
                "}"));
    return blocks;
  }

  private void add(Method method) {
    String name = memberName(method);
    Input input = input(method, name);
    Types.Form result = types.result(method.result().type());
    boolean stream = method.result().shape().isStream();
    String spec = names.claim(stem + SourceText.capitalized(name) + "Spec");
    blocks.add(
        SourceText.block("const " + spec + ": rpc.Method = {", spec(method, input, result), "};"));

    boolean none = input.type().isEmpty();
    String params = "params: " + input.type() + (input.optional() ? " = {}, " : ", ");
    String later = (stream ? "AsyncIterable<" : "Promise<") + result.type() + ">";
    String call =
        "return this.#transport.%s(%s, %s, options);"
            .formatted(stream ? "stream" : "call", spec, none ? "undefined" : "params");
    calls.add(
        comment(method)
            + SourceText.block(
                "%s(%soptions?: rpc.CallOptions): %s {".formatted(name, none ? "" : params, later),
                List.of(call),
                "}"));
    if (method.subscription() != null) {
      // Only Java serves subscriptions.
      return;
    }
    handlers.add(
        SourceText.comment(method.doc())
            + "%s?(params: %s, context: rpc.HandlerContext): %s | %s;"
                .formatted(
                    name,
                    none ? "{}" : input.type(),
                    stream ? "Iterable<" + result.type() + ">" : result.type(),
                    later));
    routes.add("[%s, handlers.%s?.bind(handlers)],".formatted(spec, name));
  }

  /** Overloads have one Java name, so they go by the last part of their wire names. */
  private String memberName(Method method) {
    boolean overloaded =
        service.methods().stream().filter(m -> m.javaName().equals(method.javaName())).count() > 1;
    String wire =
        SourceText.identifier(method.name().substring(method.name().lastIndexOf('.') + 1));
    boolean usable = !wire.isEmpty() && !Character.isDigit(wire.charAt(0));
    return SourceText.unique(
        overloaded && usable ? wire : SourceText.identifier(method.javaName()), memberNames);
  }

  private Input input(Method method, String name) {
    List<Param> whole = method.params(Param.Place.WHOLE);
    if (!whole.isEmpty()) {
      Types.Form form = types.of(whole.get(0).type());
      return new Input(form.type(), form.codec(), false);
    }
    List<Field> fields =
        method.params(Param.Place.PARAM).stream().map(param -> Field.of(param, method)).toList();
    if (fields.isEmpty()) {
      return new Input("", "", true);
    }
    String type = names.claim(stem + SourceText.capitalized(name) + "Params");
    blocks.add(
        SourceText.block(
            "export interface " + type + " {",
            fields.stream().map(field -> field.property(types)).toList(),
            "}"));
    String codec =
        SourceText.block(
            "rpc.params([",
            fields.stream().map(field -> field.spec(types)).toList(),
            method.byPosition() ? "], true)" : "])");
    return new Input(type, codec, fields.stream().allMatch(Field::optional));
  }

  private List<String> spec(Method method, Input input, Types.Form result) {
    List<String> lines =
        new ArrayList<>(List.of("name: " + SourceText.literal(method.name()) + ","));
    Method.Subscription subscription = method.subscription();
    if (subscription != null) {
      String kind = subscription.kind();
      lines.add("kind: \"subscription\",");
      lines.add(
          "subscription: { %snotification: %s, unsubscribe: %s },"
              .formatted(
                  kind == null ? "" : "kind: " + SourceText.literal(kind) + ", ",
                  SourceText.literal(subscription.notification()),
                  SourceText.literal(subscription.unsubscribe())));
    } else if (method.notification() || method.result().shape().isStream()) {
      lines.add("kind: \"" + (method.notification() ? "notification" : "stream") + "\",");
    }
    if (method.policy().readOnly() != null) {
      lines.add("readOnly: true,");
    }
    if (!input.codec().isEmpty()) {
      lines.add("params: " + input.codec() + ",");
    }
    lines.add("result: " + result.codec() + ",");
    List<ErrorType> errors = service.errorsOf(method);
    if (!errors.isEmpty()) {
      lines.add(
          errors.stream()
              .map(error -> types.symbol(error.type()).value())
              .collect(Collectors.joining(", ", "errors: [", "],")));
    }
    return lines;
  }

  private String comment(Method method) {
    List<String> paragraphs = new ArrayList<>();
    for (Param param : method.params()) {
      if (param.place() == Param.Place.HEADER || param.place() == Param.Place.COOKIE) {
        paragraphs.add(
            SourceText.prose(
                "%s the %s `%s`. %s"
                    .formatted(
                        param.required() ? "Needs" : "Takes",
                        param.place() == Param.Place.HEADER ? "header" : "cookie",
                        param.name(),
                        param.doc().description())
                    .strip()));
      }
    }
    List<String> tags = new ArrayList<>();
    if (!method.result().description().isEmpty()) {
      tags.add("@returns " + SourceText.prose(method.result().description()));
    }
    for (ErrorType error : service.errorsOf(method)) {
      String when =
          method.thrown().stream()
              .filter(thrown -> thrown.type().equals(error.type()))
              .map(Method.Thrown::description)
              .collect(Collectors.joining());
      String link = "{@link " + types.symbol(error.type()).type() + "} ";
      tags.add(("@throws " + link + SourceText.prose(when)).strip());
    }
    return SourceText.comment(method.doc(), paragraphs, tags);
  }
}
