package io.stubwright.internal.value;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Tells whether an enum that turns up in an {@code Object} is free of Jackson's annotations, so
 * that its names are its JSON. It looks once at each class file, and at no member.
 */
public final class PlainEnums {
  private static final Pattern ANNOTATION =
      Pattern.compile(
          "/annotation/(JsonValue|JsonKey|JsonProperty|JsonFormat|JsonSerialize|JsonTypeInfo|EnumNaming);");

  private static final ClassValue<Boolean> PLAIN =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return !isAnnotated(type) && Arrays.stream(type.getInterfaces()).allMatch(this::get);
        }
      };

  private PlainEnums() {}

  public static boolean isPlain(Enum<?> constant) {
    return PLAIN.get(constant.getDeclaringClass());
  }

  private static boolean isAnnotated(Class<?> type) {
    String file = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getResourceAsStream(file)) {
      return in != null
          && ANNOTATION.matcher(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)).find();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
