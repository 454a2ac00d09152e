package io.stubwright.processor.typescript;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The TypeScript type of a use of a type, and the expression for its codec. */
final class Types {
  /** A type and its codec, made together so that they cannot disagree. */
  record Form(String type, String codec) {}

  /** A generic class with its arguments. Two services may give it different TypeScript types. */
  record Instance(WireType java, String type) {}

  static final Form JSON = new Form("rpc.Json", "rpc.json");
  private static final Form STRING = new Form("string", "rpc.string");
  private static final Form BOOLEAN = new Form("boolean", "rpc.boolean");

  /** What may count past 2^53. */
  private static final Set<ScalarKind> WIDE =
      Set.of(ScalarKind.LONG, ScalarKind.ATOMIC_LONG, ScalarKind.BIG_INTEGER, ScalarKind.DURATION);

  private final Catalog catalog;
  private final Map<ClassName, ModuleNames.Symbol> symbols;
  private final SharedTypes shared;
  private final Map<Instance, String> instances;

  /** Takes the names of the module's codecs of instances, and adds to them. */
  Types(
      Catalog catalog,
      Map<ClassName, ModuleNames.Symbol> symbols,
      SharedTypes shared,
      Map<Instance, String> instances) {
    this.catalog = catalog;
    this.symbols = symbols;
    this.shared = shared;
    this.instances = instances;
  }

  /** Gives an instance a codec of its own. False if an earlier service has done so. */
  boolean claim(WireType.Named type) {
    String name = symbol(type.name()).value() + "$" + (instances.size() + 1);
    return instances.putIfAbsent(new Instance(type, named(type).type()), name) == null;
  }

  Catalog catalog() {
    return catalog;
  }

  ModuleNames.Symbol symbol(ClassName name) {
    return Objects.requireNonNull(symbols.get(name));
  }

  private ModuleNames.Symbol use(ClassName name) {
    return Objects.requireNonNullElse(shared.use(name), symbol(name));
  }

  /** The parameter that a generic type's codec has for a type variable. */
  static String codecOf(String variable) {
    return "of" + SourceText.identifier(variable);
  }

  /** Where a value is due, {@code void} is {@code null}. */
  Form of(TypeUse use) {
    Form form = plain(use.present().type());
    boolean addsNull = use.mayBeAbsent() && !use.present().acceptsNull();
    return addsNull
        ? new Form(form.type() + " | null", "rpc.nullable(" + form.codec() + ")")
        : form;
  }

  Form result(TypeUse use) {
    return use.is(ScalarKind.VOID) ? new Form("void", "rpc.nothing") : of(use);
  }

  private Form plain(WireType type) {
    if (type instanceof WireType.Scalar scalar) {
      return scalar(scalar);
    } else if (type instanceof WireType.Sequence sequence) {
      Form element = of(sequence.element());
      String inner = element.type().contains(" | ") ? "(" + element.type() + ")" : element.type();
      return new Form(inner + "[]", "rpc.array(" + element.codec() + ")");
    } else if (type instanceof WireType.Dictionary map) {
      Form value = of(map.value());
      return new Form(
          "{ %s: %s }".formatted(index(map.key()), value.type()), "rpc.map(" + value.codec() + ")");
    } else if (type instanceof WireType.Named named) {
      return named(named);
    } else if (type instanceof WireType.Variable variable) {
      return new Form(SourceText.identifier(variable.name()), codecOf(variable.name()));
    } else if (type instanceof WireType.Custom custom) {
      return CustomForms.of(custom, this::of);
    }
    return of(TypeUse.of(type));
  }

  private Form named(WireType.Named named) {
    ModuleNames.Symbol symbol = use(named.name());
    if (named.arguments().isEmpty()) {
      return new Form(symbol.type(), symbol.value());
    }
    List<Form> arguments = named.arguments().stream().map(this::of).toList();
    String type = symbol.type() + "<" + join(arguments, Form::type) + ">";
    return new Form(
        type,
        instances.getOrDefault(
            new Instance(TypeUse.of(named).withoutWildcards().type(), type),
            symbol.value() + "(" + join(arguments, Form::codec) + ")"));
  }

  private String index(TypeUse key) {
    return key.type() instanceof WireType.Named named
            && catalog.resolve(named) instanceof Declaration.Enumeration
        ? "[key in " + use(named.name()).type() + "]?"
        : "[key: string]";
  }

  static Form scalar(ScalarKind kind) {
    return scalar(new WireType.Scalar(kind, false));
  }

  private static Form scalar(WireType.Scalar scalar) {
    ScalarKind kind = scalar.kind();
    if (kind == ScalarKind.NUMBER && scalar.json() == kind.json()) {
      return new Form("number | bigint | rpc.ExactNumber", "rpc.anyNumber");
    } else if (scalar.hasNamesForInfinity()) {
      return new Form("number", "rpc.float");
    }
    return switch (scalar.json()) {
      case NULL -> new Form("null", "rpc.nullable(rpc.nothing)");
      case BOOLEAN -> BOOLEAN;
      case STRING -> STRING;
      case INTEGER ->
          WIDE.contains(kind)
              ? new Form("bigint", "rpc.bigint")
              : new Form("number", "rpc.integer");
      case NUMBER ->
          kind == ScalarKind.FLOAT || kind == ScalarKind.DOUBLE
              ? new Form("number", "rpc.number")
              : new Form("rpc.Decimal", "rpc.decimal");
      case OBJECT -> new Form("rpc.JsonObject", "rpc.map(rpc.json)");
      case ARRAY -> new Form("rpc.Json[]", "rpc.array(rpc.json)");
      case ANY -> JSON;
    };
  }

  private static String join(List<Form> forms, Function<Form, String> part) {
    return forms.stream().map(part).collect(Collectors.joining(", "));
  }
}
