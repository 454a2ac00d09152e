package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.codec.value.NamesCode;
import io.stubwright.processor.emit.codec.value.SignCode;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.Tagging;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.arm.Arms;
import io.stubwright.processor.model.arm.Listing;
import io.stubwright.processor.model.arm.Sign;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The codec of a hierarchy, which chooses among the codecs of its variants. */
final class UnionCode {
  /**
   * What tells the variants of a deduced union apart, for those that are read. One that shares its
   * kind of JSON with another, and is no object with members, has no clue.
   *
   * @param byKind the variant that every value of a kind is; an integer counts as a number
   * @param byMembers the names and aliases that each object may have
   */
  private record Clues(
      Map<ScalarKind.Json, Declaration.Variant> byKind,
      Map<Declaration.Variant, List<String>> byMembers) {
    static Clues of(Catalog catalog, Declaration.Union union) {
      Map<ScalarKind.Json, List<Declaration.Variant>> alike = new EnumMap<>(ScalarKind.Json.class);
      for (Declaration.Variant variant : union.variants()) {
        if (variant.role() != Declaration.Role.WRITTEN) {
          alike
              .computeIfAbsent(catalog.jsonOf(variant.type()), k -> new ArrayList<>())
              .add(variant);
        }
      }
      alike.remove(ScalarKind.Json.ANY);
      Clues clues = new Clues(new EnumMap<>(ScalarKind.Json.class), new LinkedHashMap<>());
      alike.forEach(
          (kind, variants) -> {
            if (variants.size() == 1) {
              clues.byKind.put(kind, variants.get(0));
              return;
            }
            for (Declaration.Variant variant : variants) {
              catalog
                  .asObject(variant.type())
                  .ifPresent(object -> clues.byMembers.put(variant, object.names()));
            }
          });
      return clues;
    }
  }

  private final Catalog catalog;
  private final JavaTypes types;
  private final Codecs codecs;
  private final ValueCode values;
  private final WireType.Named type;
  private final Declaration.Union union;
  private final Tagging tagging;

  UnionCode(
      Catalog catalog,
      JavaTypes types,
      Codecs codecs,
      ValueCode values,
      WireType.Named type,
      Declaration.Union union) {
    this.catalog = catalog;
    this.types = types;
    this.codecs = codecs;
    this.values = values;
    this.type = type;
    this.union = union;
    this.tagging = union.tagging();
  }

  void emit() {
    NamesCode names = new NamesCode();
    union.variants().forEach(variant -> names.add(variant.tag(), variant.aliases(), false));
    boolean hasTag = tagging.style() == Tagging.Style.PROPERTY;
    CodeBlock tag = Java.string(tagging.member());
    if (hasTag) {
      values.constant(SpiTypes.NAMES, "TAG", CodeBlock.of("$T.of($L)", SpiTypes.NAMES, tag));
    }
    values.constant(SpiTypes.NAMES, "VARIANTS", names.names());
    if (hasTag && union.otherwise().isEmpty() && !tagging.unknownIsNull()) {
      values.add(
          choose(reader("read"), "return", CodeBlock.of("in.readVariant($L, VARIANTS)", tag)));
    } else {
      values.constant(SpiTypes.VARIANTS, "CHOICE", choice());
      values.add(readThroughChoice("read", false));
      if (tagging.unknownIsNull()) {
        values.add(readThroughChoice("readOrNull", true));
      }
    }
    values.add(write());
  }

  private CodeBlock choice() {
    CodeBlock.Builder code = CodeBlock.builder().add("$T", SpiTypes.VARIANTS);
    switch (tagging.style()) {
      case PROPERTY -> code.add(".byMember($L, VARIANTS)", Java.string(tagging.member()));
      case WRAPPER_OBJECT -> code.add(".inObject(VARIANTS)");
      case WRAPPER_ARRAY -> code.add(".inArray(VARIANTS)");
      case UNTAGGED -> {
        code.add(".untagged(VARIANTS)");
        new Arms(catalog, union)
            .turns()
            .forEach(turn -> code.add(arm(turn.variant(), turn.sign())));
        union.variants().stream()
            .filter(variant -> variant.role() == Declaration.Role.UNLISTED)
            .forEach(variant -> code.add(unlisted(variant)));
      }
      case DEDUCED -> {
        code.add(".untagged(VARIANTS)");
        Clues clues = Clues.of(catalog, union);
        clues.byKind().forEach((kind, variant) -> code.add(arm(variant, new Sign.Kind(kind))));
        clues
            .byMembers()
            .forEach(
                (variant, members) -> {
                  code.add("$Z.members($L", position(variant));
                  members.forEach(name -> code.add(",$W$L", Java.string(name)));
                  code.add(")");
                });
      }
    }
    union.otherwise().ifPresent(variant -> code.add("$Z.orElse($L)", position(variant)));
    return code.build();
  }

  private CodeBlock arm(Declaration.Variant variant, Sign sign) {
    return CodeBlock.of("\n$>$>.arm($L, $L)$<$<", position(variant), new SignCode(codecs).of(sign));
  }

  private CodeBlock unlisted(Declaration.Variant variant) {
    Listing listing = Listing.of(catalog, union, variant).orElseThrow();
    SignCode signs = new SignCode(codecs);
    return CodeBlock.of(
        "\n$>$>.unlisted($L, $L,$W$L)$<$<",
        position(variant),
        signs.of(listing.alike()),
        signs.of(listing.listed()));
  }

  private int position(Declaration.Variant variant) {
    return union.variants().indexOf(variant);
  }

  private MethodSpec.Builder reader(String name) {
    return Java.staticMethod(name).returns(types.made(type)).addParameter(SpiTypes.READER, "in");
  }

  private MethodSpec.Builder readThroughChoice(String name, boolean skipsUnknown) {
    CodeBlock begin = CodeBlock.of("CHOICE.begin(in, $L)", skipsUnknown);
    if (!tagging.isWrapped()) {
      return choose(reader(name), "return", begin);
    }
    MethodSpec.Builder read = reader(name).addStatement("int position = $L", begin);
    return choose(read, CodeBlock.of("$T value =", types.made(type)), Java.name("position"))
        .addStatement("CHOICE.end(in, position)")
        .addStatement("return value");
  }

  /** Adds a statement that starts with {@code lead}, and reads the variant at the position. */
  private MethodSpec.Builder choose(MethodSpec.Builder read, Object lead, CodeBlock position) {
    read.addCode("$L switch ($L) {\n$>", lead, position);
    if (union.variants().stream().anyMatch(variant -> !variant.fixed().isEmpty())) {
      read.addAnnotation(Java.suppress(List.of("unchecked")));
    }
    for (Declaration.Variant variant : union.variants()) {
      CodeBlock cast =
          variant.fixed().isEmpty()
              ? CodeBlock.of("")
              : CodeBlock.of("($T) ($T) ", types.made(type), Object.class);
      if (variant.role() != Declaration.Role.WRITTEN) {
        CodeBlock value = values.read(TypeUse.of(variant.type()), "variant");
        read.addStatement("case $L -> $L$L", position(variant), cast, value);
      }
    }
    return read.addStatement("default -> null").addCode("$<};\n");
  }

  private MethodSpec.Builder write() {
    MethodSpec.Builder write =
        Java.staticMethod("write")
            .addParameter(SpiTypes.WRITER, "out")
            .addParameter(types.accepted(type), "value")
            .addStatement("out.require(value)");
    List<Declaration.Variant> variants =
        union.variants().stream().filter(one -> one.role() != Declaration.Role.READ).toList();
    Declaration.Variant last = variants.get(variants.size() - 1);
    boolean endsWithRoot =
        catalog.javaClass(last.type().name()).equals(catalog.javaClass(type.name()));
    int subclasses = variants.size() - (endsWithRoot ? 1 : 0);
    for (int i = 0; i < subclasses; i++) {
      TypeName variant = types.accepted(variants.get(i).type());
      if (i == 0) {
        write.beginControlFlow("if (value instanceof $T variant)", variant);
      } else {
        write.nextControlFlow("else if (value instanceof $T variant)", variant);
      }
      write.addCode(variant(variants.get(i), "variant"));
    }
    CodeBlock otherwise =
        endsWithRoot
            ? variant(last, "value")
            : CodeBlock.of(
                "throw out.violation($S + value.getClass().getName());\n",
                "is not a declared variant, but a ");
    if (subclasses == 0) {
      write.addCode(otherwise);
    } else {
      write.nextControlFlow("else").addCode(otherwise).endControlFlow();
    }
    return switch (tagging.style()) {
      case PROPERTY, WRAPPER_OBJECT -> write.addStatement("out.endObject()");
      case WRAPPER_ARRAY -> write.addStatement("out.endArray()");
      case DEDUCED, UNTAGGED -> write;
    };
  }

  /** All of a variant but the last bracket, if its name stands inside one. */
  private CodeBlock variant(Declaration.Variant variant, String variable) {
    int position = position(variant);
    CodeBlock.Builder code = CodeBlock.builder();
    if (tagging.style() == Tagging.Style.WRAPPER_OBJECT) {
      code.addStatement("out.beginObject()").addStatement("out.name(VARIANTS, $L)", position);
    } else if (tagging.style() == Tagging.Style.WRAPPER_ARRAY) {
      code.addStatement("out.beginArray()").addStatement("out.writeOneOf(VARIANTS, $L)", position);
    }
    Declaration.Struct object = catalog.asObject(variant.type()).orElse(null);
    boolean hasTag = tagging.style() == Tagging.Style.PROPERTY;
    if (object == null
        || tagging.style() == Tagging.Style.UNTAGGED
        || (!hasTag && object.tag() == null)) {
      return code.add(values.write(TypeUse.of(variant.type()), Java.name(variable), variable))
          .build();
    }
    code.addStatement("out.beginObject()");
    if (tagging.addsTagTo(object)) {
      code.addStatement("out.name(TAG, 0)").addStatement("out.writeOneOf(VARIANTS, $L)", position);
    }
    code.addStatement("$T.writeMembers(out, $L)", codecs.classOf(variant.type()), variable);
    return (hasTag ? code : code.addStatement("out.endObject()")).build();
  }
}
