package io.stubwright.processor.typescript;

import io.stubwright.processor.model.Conversion;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.ErrorType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The user's classes and errors, each as an exported type and a constant that describes it. */
final class Declarations {
  private final Types types;
  private final boolean exportsCodecs;

  Declarations(Types types, boolean exportsCodecs) {
    this.types = types;
    this.exportsCodecs = exportsCodecs;
  }

  /** The codec of one instance of a generic class. */
  String codec(WireType.Named instance) {
    Types.Form use = types.of(TypeUse.of(instance));
    String codec = form(types.catalog().resolve(instance), use.type()).codec();
    return "const " + use.codec() + ": rpc.Codec = " + codec + ";";
  }

  /** An unused codec is left out, since {@code noUnusedLocals} would refuse it. */
  List<String> of(Declaration declaration, boolean withCodec) {
    Declaration.Head head = declaration.head();
    ModuleNames.Symbol symbol = types.symbol(head.name());
    List<String> variables = head.typeVariables();
    String name =
        variables.isEmpty()
            ? symbol.type()
            : variables.stream()
                .map(variable -> mark(declaration, variable) + SourceText.identifier(variable))
                .collect(Collectors.joining(", ", symbol.type() + "<", ">"));
    String constant =
        variables.isEmpty()
            ? ": rpc.Codec = "
            : variables.stream()
                .map(
                    variable ->
                        mark(declaration, variable) + Types.codecOf(variable) + ": rpc.Codec")
                .collect(Collectors.joining(", ", " = (", "): rpc.Codec => "));
    Types.Form form = form(declaration, name);
    String type = SourceText.comment(head.doc()) + "export " + form.type();
    String keyword = exportsCodecs ? "export const " : "const ";
    return withCodec
        ? List.of(type, keyword + symbol.value() + constant + form.codec() + ";")
        : List.of(type);
  }

  List<String> of(ErrorType error) {
    ModuleNames.Symbol symbol = types.symbol(error.type());
    Types.Form data = error.data() == null ? null : types.of(error.data());
    String message = "message: string = " + SourceText.literal(error.message());
    String constructor =
        SourceText.block(
            "constructor(%s) {"
                .formatted(data == null ? message : "data: " + data.type() + ", " + message),
            List.of("super(%s, message%s);".formatted(error.code(), data == null ? "" : ", data")),
            "}");
    String type =
        SourceText.block(
            "export class %s extends rpc.RpcError<%s> {"
                .formatted(symbol.type(), data == null ? "undefined" : data.type()),
            List.of(
                "static readonly code = " + error.code() + ";",
                "override readonly name = " + SourceText.literal(symbol.type()) + ";",
                "\n" + constructor),
            "}");
    List<String> spec = new ArrayList<>(List.of("code: " + error.code() + ","));
    if (data == null) {
      spec.add("create: (message) => new " + symbol.type() + "(message),");
    } else {
      spec.add("data: " + data.codec() + ",");
      spec.add("create: (message, data) => new " + symbol.type() + "(data, message),");
    }
    return List.of(
        "%s%s\nrpc.share(%s, %s);"
            .formatted(
                SourceText.comment(error.doc()),
                type,
                symbol.type(),
                SourceText.literal(error.type().canonicalName())),
        SourceText.block("const " + symbol.value() + ": rpc.DeclaredError = {", spec, "};"));
  }

  /** An underscore tells TypeScript that a variable is unused on purpose, as in {@code Id<T>}. */
  private static String mark(Declaration declaration, String variable) {
    return mentions(declaration.uses(), new WireType.Variable(variable)) ? "" : "_";
  }

  private static boolean mentions(List<TypeUse> uses, WireType.Variable variable) {
    return uses.stream()
        .map(TypeUse::type)
        .anyMatch(
            type -> type.equals(variable) || mentions(NeededCodecs.withoutKeys(type), variable));
  }

  /** Here the type is a whole declaration. Codecs name each other lazily, so order is no matter. */
  private Types.Form form(Declaration declaration, String name) {
    if (declaration instanceof Declaration.Struct struct) {
      return struct.form().isTuple() ? tuple(struct, name) : struct(struct, name);
    } else if (declaration instanceof Declaration.Enumeration enumeration) {
      return enumeration(enumeration, name);
    } else if (declaration instanceof Declaration.Union union) {
      Unions unions = new Unions(types.catalog(), types, union);
      return new Types.Form(alternatives(name, unions.options()), unions.codec());
    }
    return wrapper((Declaration.Wrapper) declaration, name);
  }

  private Types.Form struct(Declaration.Struct struct, String name) {
    List<Field> fields = struct.members().stream().map(Field::of).toList();
    List<String> properties = new ArrayList<>();
    Declaration.Tag tag = struct.tag();
    String tagged = "";
    if (tag != null && tag.tagging().addsTagTo(struct)) {
      if (!struct.hasMember(tag.member())) {
        properties.add(
            SourceText.key(tag.member()) + "?: " + SourceText.literal(tag.value()) + ";");
      }
      tagged =
          ", [" + SourceText.literal(tag.member()) + ", " + SourceText.literal(tag.value()) + "]";
    }
    List<String> specs = new ArrayList<>();
    List<String> constants = new ArrayList<>();
    for (ObjectForm.Constant constant : struct.form().constants()) {
      String value = SourceText.constant(constant.value());
      constants.add(value);
      properties.add(
          SourceText.key(constant.name()) + (constant.required() ? ": " : "?: ") + value + ";");
      specs.add(
          "{ name: %s, codec: rpc.constant(%s)%s },"
              .formatted(
                  SourceText.literal(constant.name()),
                  value,
                  constant.required() ? "" : ", optional: true"));
    }
    fields.forEach(field -> properties.add(field.property(types)));
    fields.forEach(field -> specs.add(field.spec(types)));
    String codec = SourceText.block("rpc.struct(() => [", specs, "]" + tagged + ")");
    ObjectForm.Rest rest = struct.form().rest();
    if (rest != null) {
      Set<String> tags = types.catalog().undeclaredTags(struct);
      // An index signature has to cover the declared members too.
      properties.add(
          Stream.of(
                  Stream.concat(Stream.of(rest.value()), fields.stream().map(Field::type))
                      .map(use -> types.of(use).type()),
                  tags.stream().map(unused -> "string"),
                  constants.stream(),
                  Stream.of("undefined"))
              .flatMap(options -> options)
              .distinct()
              .collect(Collectors.joining(" | ", "[name: string]: ", ";")));
      String declared =
          Stream.of(
                  struct.form().constants().stream().map(ObjectForm.Constant::name),
                  fields.stream().map(Field::name),
                  tags.stream())
              .flatMap(names -> names)
              .map(SourceText::literal)
              .collect(Collectors.joining(", "));
      codec =
          "rpc.withOthers([%s], () => %s, %s)"
              .formatted(declared, types.of(rest.value()).codec(), codec);
    }
    return new Types.Form(SourceText.block("interface " + name + " {", properties, "}"), codec);
  }

  private static Types.Form enumeration(Declaration.Enumeration enumeration, String name) {
    List<String> options = new ArrayList<>();
    List<String> literals = new ArrayList<>();
    String fallback = "";
    for (Declaration.Constant constant : enumeration.constants()) {
      String literal = SourceText.literal(constant.name());
      options.add(SourceText.comment(constant.doc()) + "| " + literal);
      literals.add(literal);
      if (constant.javaName().equals(enumeration.fallback())) {
        fallback = ", " + literal;
      }
    }
    return new Types.Form(
        alternatives(name, options),
        "rpc.oneOf([" + String.join(", ", literals) + "]" + fallback + ")");
  }

  private Types.Form wrapper(Declaration.Wrapper wrapper, String name) {
    if (wrapper.conversion() instanceof Conversion.Constant constant) {
      String only = SourceText.constant(constant.value());
      return new Types.Form("type " + name + " = " + only + ";", "rpc.constant(" + only + ")");
    }
    Types.Form value = types.of(wrapper.value());
    String suffix = value.type().equals("bigint") ? "n" : "";
    List<String> options =
        wrapper.listed().stream()
            .map(
                one ->
                    one.isString()
                        ? SourceText.literal(one.stringValue())
                        : one.asString() + suffix)
            .map("| "::concat)
            .toList();
    return new Types.Form(
        options.isEmpty() || wrapper.value().nullable()
            ? "type " + name + " = " + value.type() + ";"
            : alternatives(name, options),
        "rpc.later(() => " + value.codec() + ")");
  }

  private Types.Form tuple(Declaration.Struct struct, String name) {
    List<Types.Form> forms = struct.members().stream().map(m -> types.of(m.type())).toList();
    return new Types.Form(
        SourceText.block(
            "type " + name + " = [", forms.stream().map(f -> f.type() + ",").toList(), "];"),
        SourceText.block(
            "rpc.tuple(() => [",
            struct.members().stream().map(m -> Field.of(m).spec(types)).toList(),
            struct.form().brackets() == ObjectForm.Brackets.CLOSED_ARRAY ? "], true)" : "])"));
  }

  private static String alternatives(String name, List<String> options) {
    return options.isEmpty()
        ? "type " + name + " = never;"
        : SourceText.block("type " + name + " =", options, "").stripTrailing() + ";";
  }
}
