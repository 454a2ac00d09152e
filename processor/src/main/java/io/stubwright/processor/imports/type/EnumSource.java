package io.stubwright.processor.imports.type;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.imports.draft.Draft;
import io.stubwright.processor.imports.draft.Notes;
import io.stubwright.processor.imports.name.JavaNames;
import io.stubwright.processor.imports.name.Scope;
import io.stubwright.processor.imports.schema.JsonType;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;
import tools.jackson.databind.JsonNode;

/** Writes an enum of strings or of whole numbers. */
final class EnumSource {
  private EnumSource() {}

  static TypeSpec.Builder write(Draft.Enumeration enumeration, ClassName name) {
    boolean isText = enumeration.json() == JsonType.STRING;
    // No annotation can give a constant the empty name.
    boolean hasField =
        !isText || enumeration.values.keySet().stream().anyMatch(v -> v.asString().isEmpty());
    List<Map.Entry<JsonNode, Notes>> values = List.copyOf(enumeration.values.entrySet());
    List<String> names = names(enumeration);
    TypeSpec.Builder type = TypeSpec.enumBuilder(name);
    for (int i = 0; i < values.size(); i++) {
      JsonNode value = values.get(i).getKey();
      Notes notes = values.get(i).getValue();
      TypeSpec.Builder constant =
          hasField
              ? TypeSpec.anonymousClassBuilder(
                  isText
                      ? Java.string(value.asString())
                      : CodeBlock.of("$L$L", value, value.canConvertToInt() ? "" : "L"))
              : TypeSpec.anonymousClassBuilder("");
      constant.addJavadoc(TypeSources.javadoc(notes, names.get(i)));
      if (!hasField && !names.get(i).equals(value.asString())) {
        constant.addAnnotation(
            Marks.text(Marks.jackson("JsonProperty"), "value", value.asString()).build());
      }
      if (value.equals(enumeration.otherwise)) {
        constant.addAnnotation(Marks.jackson("JsonEnumDefaultValue").build());
      }
      if (notes.isDeprecated()) {
        constant.addAnnotation(Deprecated.class);
      }
      type.addEnumConstant(names.get(i), constant.build());
    }
    return hasField ? withField(type, isText ? String.class : long.class) : type;
  }

  /** Of the constants, in their order. */
  static List<String> names(Draft.Enumeration enumeration) {
    List<String> words = enumeration.values.entrySet().stream().map(EnumSource::words).toList();
    return Scope.distinct(words, JavaNames::constant, List.of());
  }

  /** A number is better named by its title. */
  private static String words(Map.Entry<JsonNode, Notes> value) {
    String title = value.getValue().title();
    String text = value.getKey().asString();
    return !text.matches("(?s)[A-Za-z].*") && JavaNames.isPhrase(title, 4) ? title : text;
  }

  private static TypeSpec.Builder withField(TypeSpec.Builder type, Class<?> kind) {
    return type.addField(kind, "value", Modifier.PRIVATE, Modifier.FINAL)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addParameter(kind, "value")
                .addStatement("this.value = value")
                .build())
        .addMethod(
            MethodSpec.methodBuilder("value")
                .addJavadoc("Its value on the wire.\n")
                .addAnnotation(Marks.jackson("JsonValue").build())
                .addModifiers(Modifier.PUBLIC)
                .returns(kind)
                .addStatement("return value")
                .build());
  }
}
