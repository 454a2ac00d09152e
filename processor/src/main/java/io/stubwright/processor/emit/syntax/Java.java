package io.stubwright.processor.emit.syntax;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Modifier;

/** Small pieces of Java source. */
public final class Java {
  /** A string constant holds 65,535 bytes, and a char takes up to three. */
  private static final int LONGEST_LITERAL = 16_000;

  private Java() {}

  /** An expression for the text that is safe at any length and in any source encoding. */
  public static CodeBlock string(String text) {
    if (text.length() <= LONGEST_LITERAL) {
      return literal(text);
    }
    List<CodeBlock> parts = new ArrayList<>();
    for (int start = 0; start < text.length(); start += LONGEST_LITERAL) {
      parts.add(literal(text.substring(start, Math.min(text.length(), start + LONGEST_LITERAL))));
    }
    return CodeBlock.of("$T.join(\"\",$W$L)", String.class, list(parts));
  }

  private static CodeBlock literal(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int known = "\"\\\n\r\t".indexOf(c);
      if (known >= 0) {
        out.append('\\').append("\"\\nrt".charAt(known));
      } else if (c < ' ' || c > '~') {
        out.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        out.append(c);
      }
    }
    return CodeBlock.of("$L", out.append('"'));
  }

  /** Arguments, which may be broken over lines. */
  public static CodeBlock list(List<CodeBlock> items) {
    return CodeBlock.join(items, ",$W");
  }

  public static CodeBlock name(String variable) {
    return CodeBlock.of("$L", variable);
  }

  /** What a variable of the type holds before it is assigned. */
  public static CodeBlock zero(TypeName type) {
    if (!type.isPrimitive()) {
      return name("null");
    }
    return switch (type.toString()) {
      case "boolean" -> name("false");
      case "int" -> name("0");
      case "long" -> name("0L");
      case "float" -> name("0f");
      case "double" -> name("0d");
      default -> CodeBlock.of("($T) 0", type);
    };
  }

  public static String capitalized(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  public static String constantCase(String name) {
    return name.replaceAll("(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu})", "_").toUpperCase(Locale.ROOT);
  }

  public static AnnotationSpec suppress(List<String> warnings) {
    AnnotationSpec.Builder annotation = AnnotationSpec.builder(SuppressWarnings.class);
    warnings.forEach(warning -> annotation.addMember("value", "$S", warning));
    return annotation.build();
  }

  public static MethodSpec.Builder override(String name) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC);
  }

  public static MethodSpec.Builder staticMethod(String name) {
    return MethodSpec.methodBuilder(name).addModifiers(Modifier.STATIC);
  }

  /** A final class that has only static members. */
  public static TypeSpec.Builder holder(String name) {
    return TypeSpec.classBuilder(name)
        .addModifiers(Modifier.FINAL)
        .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
  }

  /** Kotlin allows names that Java does not. */
  public static CodeBlock enumConstant(ClassName type, String name) {
    return SourceVersion.isIdentifier(name) && !SourceVersion.isKeyword(name)
        ? CodeBlock.of("$T.$L", type, name)
        : CodeBlock.of("$T.valueOf($L)", type, string(name));
  }
}
