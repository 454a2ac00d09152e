package io.stubwright.processor.imports.service;

import io.stubwright.processor.imports.document.InvalidDocument;
import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.service.Operation.Carrier;
import io.stubwright.processor.imports.service.Operation.Failure;
import io.stubwright.processor.imports.service.Operation.Input;
import io.stubwright.processor.imports.service.Operation.Output;
import io.stubwright.processor.imports.service.Operation.Subscription;
import io.stubwright.processor.read.method.WireNames;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads method objects. Nothing but the name is read of one that is left out. */
final class OperationReader {
  /** The JVM allows 254 beside {@code this}, and a {@code long} counts twice. */
  private static final int MOST_INPUTS = 120;

  /** javac runs out of stack on the code that tells many more apart. */
  private static final int MOST_ERRORS = 250;

  private final boolean ours;
  private final Predicate<String> wanted;
  private final Consumer<String> notes;

  /** Other tools' {@code x-} fields may mean anything, so ours are read only in our documents. */
  OperationReader(boolean ours, Predicate<String> wanted, Consumer<String> notes) {
    this.ours = ours;
    this.wanted = wanted;
    this.notes = notes;
  }

  List<Operation> readAll(Located methods) {
    Map<String, Operation> byLabel = new LinkedHashMap<>();
    for (Located listed : list(methods)) {
      for (Operation operation : read(listed.resolved())) {
        Operation first = byLabel.putIfAbsent(operation.label(), operation);
        if (first != null && !first.source().json().equals(operation.source().json())) {
          throw new InvalidDocument(
              operation.source(),
              "is the method " + operation.label() + ", and so is " + first.source());
        }
      }
    }
    // An endpoint serves these by itself.
    List<String> unsubscribes =
        byLabel.values().stream()
            .flatMap(each -> Optional.ofNullable(each.subscription()).stream())
            .map(Subscription::unsubscribe)
            .toList();
    unsubscribes.forEach(byLabel::remove);
    return List.copyOf(byLabel.values());
  }

  private List<Operation> read(Located method) {
    String name = wireName(method.get("name"));
    if (!wanted.test(name)
        || (ours && (method.is("x-unsubscribe") || method.is("x-subscription-item")))) {
      return List.of();
    } else if (WireNames.isReserved(name)) {
      notes.accept(name + " is left out, because JSON-RPC keeps such names for itself");
      return List.of();
    }
    // Read in any document, so that a patch can make a subscription.
    List<Operation> subscriptions =
        method.get("x-subscriptions").elements().stream()
            .filter(each -> each.has("notification") && each.has("unsubscribe"))
            .map(each -> operation(each, name, subscription(each)))
            .toList();
    return subscriptions.isEmpty() ? List.of(operation(method, name, null)) : subscriptions;
  }

  private static Subscription subscription(Located method) {
    if (!method.has("result")) {
      throw new InvalidDocument(method, "is a subscription with no result to describe an item");
    }
    return new Subscription(
        method.text("kind"),
        wireName(method.get("notification")),
        wireName(method.get("unsubscribe")));
  }

  private static String wireName(Located name) {
    return name.json()
        .stringValueOpt()
        .filter(WireNames::isLegal)
        .orElseThrow(
            () -> new InvalidDocument(name, name.exists() ? "is no method's name" : "is missing"));
  }

  private Operation operation(Located method, String name, @Nullable Subscription subscription) {
    String structure = method.text("paramStructure");
    if (!structure.matches("|either|by-name|by-position")) {
      throw new InvalidDocument(
          method.get("paramStructure"), "is none of by-name, by-position and either");
    }
    // Our servers take both. Those of others often take only positions, and their names are prose.
    boolean byPosition = ours ? structure.equals("by-position") : !structure.equals("by-name");
    List<Input> inputs = new ArrayList<>();
    if (ours && method.has("x-params")) {
      Located whole = method.get("x-params");
      inputs.add(new Input(Carrier.PARAMS, "params", whole, true, null, example(whole), false, ""));
    } else {
      inputs.addAll(params(method, byPosition));
    }
    if (ours) {
      list(method.get("x-headers")).forEach(each -> inputs.add(text(Carrier.HEADER, each)));
      list(method.get("x-cookies")).forEach(each -> inputs.add(text(Carrier.COOKIE, each)));
    }
    if (inputs.size() > MOST_INPUTS) {
      throw new InvalidDocument(method, "has more than " + MOST_INPUTS + " parameters");
    } else if (method.json().path("errors").size() > MOST_ERRORS) {
      throw new InvalidDocument(method, "has more than " + MOST_ERRORS + " errors");
    }
    return new Operation(
        method,
        name,
        byPosition,
        inputs,
        output(method, subscription != null),
        subscription,
        list(method.get("errors")).stream().flatMap(e -> failure(e, method).stream()).toList());
  }

  private List<Input> params(Located method, boolean byPosition) {
    List<Input> inputs = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Located listed : list(method.get("params"))) {
      Descriptor param = Descriptor.of(listed);
      String name = param.name();
      boolean isLegal = WireNames.isLegal(name);
      if (!byPosition && (!isLegal || names.contains(name))) {
        throw new InvalidDocument(
            param.get("name"),
            isLegal ? "is the name of two parameters" : "is no parameter's name");
      }
      // By position the name never travels, so any will do.
      String stem = isLegal ? name : "param";
      for (int number = inputs.size() + 1; !WireNames.isLegal(name) || !names.add(name); number++) {
        name = stem + number;
      }
      inputs.add(input(Carrier.PARAM, name, param));
    }
    if (ours && method.has("x-positions")) {
      List<String> order =
          method.json().path("x-positions").valueStream().map(each -> each.asString("")).toList();
      inputs.sort(Comparator.comparingInt(input -> order.indexOf(input.name())));
    }
    return inputs;
  }

  private Input text(Carrier carrier, Located listed) {
    Descriptor descriptor = Descriptor.of(listed);
    return input(carrier, descriptor.name(), descriptor);
  }

  /** Another server is left to apply its own default, which may not be the one in its document. */
  private Input input(Carrier carrier, String name, Descriptor descriptor) {
    JsonNode usual = descriptor.isRequired() ? null : descriptor.schema().json().get("default");
    String description = descriptor.description();
    return new Input(
        carrier,
        name,
        descriptor.schema(),
        descriptor.isRequired(),
        ours ? usual : null,
        example(descriptor.schema()),
        descriptor.isDeprecated(),
        ours || usual == null ? description : description + " (default: `" + usual + "`)");
  }

  private @Nullable Output output(Located method, boolean isSubscription) {
    if (!method.json().hasNonNull("result")) {
      return null;
    }
    Descriptor result = Descriptor.of(method.get("result"));
    if (ours && method.has("x-stream")) {
      Located item = method.get("x-stream").get("schema");
      return new Output(item, true, true, example(item), result.resolved().text("description"));
    }
    Located schema = result.schema();
    return new Output(
        schema,
        !result.isSaidToBeOptional(),
        isSubscription,
        example(schema),
        result.description());
  }

  /** Those of other documents often do not fit their schemas, which would be a compile error. */
  private @Nullable JsonNode example(Located schema) {
    return ours ? schema.json().path("examples").get(0) : null;
  }

  private Optional<Failure> failure(Located listed, Located method) {
    Located error = listed.resolved();
    JsonNode written = error.json().path("code");
    String digits = written.isString() ? written.stringValue() : written.toString();
    if (!digits.matches("-?[0-9]{1,100}(\\.0+)?")) {
      throw new InvalidDocument(error.get("code"), "is missing or no whole number");
    }
    BigInteger code = new BigInteger(digits.replaceFirst("\\..*", ""));
    if (code.bitLength() >= Integer.SIZE) {
      notes.accept("The error at " + error + " gets no class, because its code is no int");
      return Optional.empty();
    }
    // By the specification it is a value, but most who give it give its schema.
    Located data = error.get("data");
    boolean isSchema = ours ? data.exists() : Descriptor.looksLikeSchema(data);
    String when =
        ours ? method.get("x-error-descriptions").text(code.toString()) : error.text("description");
    return Optional.of(
        new Failure(
            code.intValue(),
            listed.isReference() ? error.key() : "",
            error.text("message"),
            isSchema ? data : null,
            when));
  }

  /** Documents leave out a list that is empty. */
  private static List<Located> list(Located list) {
    if (list.exists() && !list.json().isNull() && !list.json().isArray()) {
      throw new InvalidDocument(list, "is no array");
    }
    return list.elements();
  }
}
