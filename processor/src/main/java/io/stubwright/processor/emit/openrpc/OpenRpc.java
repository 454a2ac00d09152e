package io.stubwright.processor.emit.openrpc;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.service.Api;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Service;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** An OpenRPC 1.3.2 document. */
public final class OpenRpc {
  /** Users keep documents as baselines: raise this when an {@code x-} field changes its meaning. */
  public static final int FORMAT = 1;

  private final ObjectNode root;
  private final SchemaKeys keys;

  private OpenRpc(ObjectNode root, SchemaKeys keys) {
    this.root = root;
    this.keys = keys;
  }

  public static OpenRpc of(Api api) {
    ObjectNode root = Schemas.object().put("openrpc", "1.3.2");
    root.putObject("x-stubwright").put("format", FORMAT).put("source", api.name());
    ObjectNode info =
        root.putObject("info").put("title", api.title()).put("version", api.version());
    Schemas.putText(info, "description", api.doc().description());
    SchemaKeys keys = new SchemaKeys(api.services());
    ArrayNode methods = root.putArray("methods");
    SubscriptionObjects subscriptions = new SubscriptionObjects();
    for (Service service : api.services()) {
      MethodObjects objects = new MethodObjects(service, new Schemas(keys.of(service)));
      for (Method method : service.methods()) {
        if (method.subscription() == null) {
          methods.add(objects.of(method));
        } else {
          subscriptions.add(method.subscription(), objects.of(method));
        }
      }
    }
    subscriptions.writeTo(root);
    ObjectNode schemas = root.putObject("components").putObject("schemas");
    keys.all()
        .forEach(
            (key, entry) -> schemas.set(key, new Schemas(entry.group()).declaration(entry.type())));
    return new OpenRpc(root, keys);
  }

  /**
   * The same document, with a list of the methods and schemas that were written in Kotlin. It tells
   * the compatibility check that their nullness and constraints were read in full.
   */
  public OpenRpc markingKotlin(Api api, Predicate<ClassName> isKotlin) {
    List<String> names = new ArrayList<>();
    api.services().stream()
        .filter(service -> isKotlin.test(service.type()))
        .forEach(service -> service.methods().forEach(method -> names.add(method.label())));
    keys.all()
        .forEach(
            (key, entry) -> {
              if (isKotlin.test(entry.type().name())) {
                names.add(key);
              }
            });
    if (names.isEmpty()) {
      return this;
    }
    ObjectNode marked = root.deepCopy();
    names.forEach(((ObjectNode) marked.path("x-stubwright")).putArray("kotlin")::add);
    return new OpenRpc(marked, keys);
  }

  /** The canonical name of the class behind a key of {@code components/schemas}. */
  public @Nullable String className(String key) {
    SchemaKeys.Entry entry = keys.all().get(key);
    return entry == null ? null : entry.type().name().canonicalName();
  }

  /** The document less the schemas that the other has too. */
  public OpenRpc without(OpenRpc other) {
    ObjectNode rest = root.deepCopy();
    ObjectNode schemas = (ObjectNode) rest.at("/components/schemas");
    other
        .root
        .at("/components/schemas")
        .forEachEntry(
            (key, schema) -> {
              if (schema.equals(schemas.get(key))) {
                schemas.remove(key);
              }
            });
    return new OpenRpc(rest, keys);
  }

  /** A copy of the document. */
  public JsonNode tree() {
    return root.deepCopy();
  }

  /** Indented, with the same line ends on every system. */
  static String pretty(JsonNode document) {
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectNameValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(separators).withObjectIndenter(lines).withArrayIndenter(lines);
    return JsonMapper.shared().writer().with(printer).writeValueAsString(document) + "\n";
  }

  public String compact() {
    return root.toString();
  }
}
