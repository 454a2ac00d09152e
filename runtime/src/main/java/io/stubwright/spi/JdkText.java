package io.stubwright.spi;

import io.stubwright.internal.value.Addresses;
import io.stubwright.internal.value.Style;
import io.stubwright.internal.value.Texts;
import io.stubwright.internal.value.Urls;
import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The JDK's values that are one string, beyond those of {@link TextCodecs} and the times. */
final class JdkText<T> extends TextCodec<T> {
  private static final long OBJECT_BYTES = 200;

  /** A compiled pattern has an object or two for each character, and a table for each class. */
  private static final long PATTERN_BYTES_PER_CHAR = 120;

  private static final Map<Class<?>, String> EXPECTED =
      Map.ofEntries(
          Map.entry(URL.class, "a URL"),
          Map.entry(Path.class, "a path or a file: URI"),
          Map.entry(File.class, "a path"),
          Map.entry(InetAddress.class, "an IPv4 or IPv6 address, and not a name"),
          Map.entry(InetSocketAddress.class, "a host and a port"),
          Map.entry(TimeZone.class, "a time zone, such as Europe/Paris"),
          Map.entry(Pattern.class, "a regular expression of up to 1,000 characters"),
          Map.entry(Charset.class, "the name of a character set"),
          Map.entry(Locale.class, "a locale, such as en_GB"),
          Map.entry(ByteBuffer.class, "Base64"),
          Map.entry(char[].class, "text"),
          Map.entry(CharSequence.class, "text"),
          Map.entry(StringBuilder.class, "text"));

  private final Class<T> type;
  private final Style style;

  JdkText(Class<T> type, Style style) {
    super("must be " + EXPECTED.get(type));
    if (!EXPECTED.containsKey(type)) {
      throw new IllegalArgumentException(type.getName() + " has no built-in codec");
    }
    this.type = type;
    this.style = style;
  }

  @Override
  long extraBytes(String text) {
    return OBJECT_BYTES + text.length() * (type == Pattern.class ? PATTERN_BYTES_PER_CHAR : 2);
  }

  @Override
  @Nullable T parseOrFault(JsonReader in, @Nullable String name, String text) {
    if (type == Locale.class && in.locales().refuses(in, name)) {
      return null;
    }
    T value = super.parseOrFault(in, name, text);
    if (value instanceof Locale locale) {
      in.locales().add(locale);
    }
    return value instanceof URL && in.openGuards > 0 ? type.cast(Urls.parse(text, true)) : value;
  }

  @Override
  protected T parse(String text) {
    return type.cast(valueOf(text));
  }

  @SuppressWarnings("UnnecessaryStringBuilder") // It is what the model holds.
  private Object valueOf(String text) {
    if (type == URL.class) {
      return Urls.parse(text, false);
    } else if (type == Path.class) {
      return Texts.path(text);
    } else if (type == File.class) {
      return new File(text);
    } else if (type == InetAddress.class) {
      return Addresses.parse(text);
    } else if (type == InetSocketAddress.class) {
      return Addresses.parseWithPort(text);
    } else if (type == TimeZone.class) {
      return Texts.timeZone(text);
    } else if (type == Pattern.class) {
      return Texts.pattern(text);
    } else if (type == Charset.class) {
      return Texts.charset(text);
    } else if (type == Locale.class) {
      return text.isEmpty() ? Locale.ROOT : Texts.locale(text);
    } else if (type == ByteBuffer.class) {
      return ByteBuffer.wrap(Base64.getDecoder().decode(text));
    } else if (type == char[].class) {
      return text.toCharArray();
    }
    return type == StringBuilder.class ? new StringBuilder(text) : text;
  }

  /** As in Jackson, some texts are trimmed, and are then null if they are empty. */
  @Override
  public @Nullable T read(JsonReader in) {
    boolean trims =
        type == File.class
            || type == InetSocketAddress.class
            || (type == Path.class && style.jackson() == 3);
    if (style.isStrict()
        || !(trims || type == Pattern.class)
        || in.kind() != JsonReader.Kind.STRING) {
      return super.read(in);
    }
    String text = trims ? in.readString().trim() : in.readString();
    return text.isEmpty() ? null : fromText(in, null, text);
  }

  /** Jackson spells these three otherwise than their keys. */
  @Override
  @SuppressWarnings("ReferenceEquality") // Jackson writes any other empty locale as "und".
  public void write(JsonWriter out, T value) {
    if (value instanceof Path path) {
      out.writeString(path.toUri().toString());
    } else if (value instanceof File file) {
      out.writeString(file.getAbsolutePath());
    } else if (value instanceof Locale locale && style.jackson() == 3) {
      out.writeString(locale == Locale.ROOT ? "" : locale.toLanguageTag());
    } else {
      super.write(out, value);
    }
  }

  @Override
  public String format(T value) {
    if (value instanceof InetAddress address) {
      return style.isStrict() ? address.getHostAddress() : Addresses.nameOrLiteral(address);
    } else if (value instanceof InetSocketAddress address) {
      return Addresses.format(address);
    } else if (value instanceof TimeZone zone) {
      return zone.getID();
    } else if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.get(buffer.position(), bytes);
      return Base64.getEncoder().encodeToString(bytes);
    }
    return value instanceof char[] chars ? new String(chars) : value.toString();
  }
}
