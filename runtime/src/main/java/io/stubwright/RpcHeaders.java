package io.stubwright;

import io.stubwright.internal.access.Access;
import io.stubwright.internal.net.HeaderSyntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * HTTP headers, whose names match in any case. A name or value that could end its header or cookie
 * and start another is refused with {@link IllegalArgumentException}. Immutable.
 */
public final class RpcHeaders {
  private static final RpcHeaders EMPTY = new RpcHeaders(List.of());

  static {
    Access.install(new PackageAccess());
  }

  /** Names and values by turns; there are too few for a map to pay. */
  private final List<String> pairs;

  /** Told of each name that is looked for, so that a cache can be told what a reply depends on. */
  private final @Nullable Consumer<String> lookUps;

  private RpcHeaders(List<String> pairs) {
    this(pairs, null);
  }

  private RpcHeaders(List<String> pairs, @Nullable Consumer<String> lookUps) {
    this.pairs = pairs;
    this.lookUps = lookUps;
  }

  /** No headers. */
  public static RpcHeaders empty() {
    return EMPTY;
  }

  /** One header. */
  public static RpcHeaders of(String name, String value) {
    return EMPTY.plus(name, value);
  }

  /** Copies the headers that a server received, which may hold any text but line breaks. */
  public static RpcHeaders received(Map<String, ? extends List<String>> headers) {
    List<String> pairs = new ArrayList<>(headers.size() * 2);
    for (Map.Entry<String, ? extends List<String>> header : headers.entrySet()) {
      for (String value : header.getValue()) {
        pairs.add(onOneLine(header.getKey()));
        pairs.add(onOneLine(value));
      }
    }
    return new RpcHeaders(pairs);
  }

  /** The first value of the header. */
  public Optional<String> first(String name) {
    return Optional.ofNullable(find(name));
  }

  /** All values of the header, in order. */
  public List<String> all(String name) {
    noteLookUp(name);
    List<String> values = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i += 2) {
      if (pairs.get(i).equalsIgnoreCase(name)) {
        values.add(pairs.get(i + 1));
      }
    }
    return List.copyOf(values);
  }

  /** The value of a cookie in the {@code Cookie} header, less any quotes around it. */
  public Optional<String> cookie(String name) {
    for (String pair : cookies()) {
      int equals = pair.indexOf('=');
      if (equals > 0 && pair.substring(0, equals).trim().equals(name)) {
        String value = pair.substring(equals + 1).trim();
        boolean quoted = value.length() >= 2 && value.startsWith("\"") && value.endsWith("\"");
        return Optional.of(quoted ? value.substring(1, value.length() - 1) : value);
      }
    }
    return Optional.empty();
  }

  /** A copy in which the header has this value alone, which must be printable ASCII. */
  public RpcHeaders with(String name, String value) {
    return without(name).plus(name, value);
  }

  /** A copy with one more value, which must be printable ASCII, for the header. */
  public RpcHeaders plus(String name, String value) {
    HeaderSyntax.requireName(name);
    if (!HeaderSyntax.isValue(value)) {
      // The value may be a secret, so the message leaves it out.
      throw new IllegalArgumentException(
          "The value of header " + name + " must be printable ASCII with no space at either end");
    }
    return append(name, value);
  }

  /** A copy with this cookie in the {@code Cookie} header, beside the others. */
  public RpcHeaders withCookie(String name, String value) {
    return withCookiePair(HeaderSyntax.cookiePair(name, value));
  }

  /** A copy in which the headers and cookies of {@code others} replace those of the same name. */
  public RpcHeaders with(RpcHeaders others) {
    if (isEmpty() || others.isEmpty()) {
      return isEmpty() ? others : this;
    }
    List<String> merged = new ArrayList<>(pairs.size() + others.pairs.size());
    copyTo(merged, name -> others.find(name) == null || isCookie(name));
    others.copyTo(merged, name -> !isCookie(name));
    RpcHeaders headers = new RpcHeaders(merged);
    for (String pair : others.cookies()) {
      headers = headers.withCookiePair(pair);
    }
    return headers;
  }

  /** Visits each name and value, in order. */
  public void forEach(BiConsumer<String, String> visitor) {
    for (int i = 0; i < pairs.size(); i += 2) {
      noteLookUp(pairs.get(i));
      visitor.accept(pairs.get(i), pairs.get(i + 1));
    }
  }

  /** Whether there are none. */
  public boolean isEmpty() {
    return pairs.isEmpty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RpcHeaders headers && pairs.equals(headers.pairs);
  }

  @Override
  public int hashCode() {
    return pairs.hashCode();
  }

  /** The names alone, since values may be credentials. */
  @Override
  public String toString() {
    List<String> names = new ArrayList<>();
    forEach((name, value) -> names.add(name));
    return "RpcHeaders" + names;
  }

  static RpcHeaders ofPairs(List<String> pairs) {
    pairs.forEach(RpcHeaders::onOneLine);
    return new RpcHeaders(pairs);
  }

  RpcHeaders reportingTo(Consumer<String> listener) {
    return new RpcHeaders(pairs, listener);
  }

  private void noteLookUp(String name) {
    if (lookUps != null) {
      lookUps.accept(name);
    }
  }

  private @Nullable String find(String name) {
    noteLookUp(name);
    for (int i = 0; i < pairs.size(); i += 2) {
      if (pairs.get(i).equalsIgnoreCase(name)) {
        return pairs.get(i + 1);
      }
    }
    return null;
  }

  RpcHeaders without(String name) {
    List<String> kept = new ArrayList<>(pairs.size());
    copyTo(kept, key -> !key.equalsIgnoreCase(name));
    return new RpcHeaders(kept);
  }

  private void copyTo(List<String> target, Predicate<String> names) {
    for (int i = 0; i < pairs.size(); i += 2) {
      String name = pairs.get(i);
      noteLookUp(name);
      if (names.test(name)) {
        target.add(name);
        target.add(pairs.get(i + 1));
      }
    }
  }

  /** Whether every header and cookie of {@code others} is here, with the same value. */
  boolean contains(RpcHeaders others) {
    return others.isEmpty() || facts().entrySet().containsAll(others.facts().entrySet());
  }

  private Map<String, String> facts() {
    Map<String, String> facts = new HashMap<>();
    without("Cookie").forEach((name, value) -> facts.put(name.toLowerCase(Locale.ROOT), value));
    cookies().forEach(pair -> facts.put("Cookie " + pair.split("=", 2)[0], pair));
    return facts;
  }

  private RpcHeaders append(String name, String value) {
    List<String> more = new ArrayList<>(pairs.size() + 2);
    more.addAll(pairs);
    more.add(name);
    more.add(value);
    return new RpcHeaders(more);
  }

  private RpcHeaders withCookiePair(String pair) {
    String prefix = pair.substring(0, pair.indexOf('=') + 1);
    List<String> cookies = cookies();
    cookies.removeIf(other -> !prefix.isEmpty() && other.startsWith(prefix));
    cookies.add(pair);
    return without("Cookie").append("Cookie", String.join("; ", cookies));
  }

  private List<String> cookies() {
    List<String> cookies = new ArrayList<>();
    if (find("Cookie") == null) {
      return cookies;
    }
    for (String pair : String.join(";", all("Cookie")).split(";", -1)) {
      if (!pair.isBlank()) {
        cookies.add(pair.trim());
      }
    }
    return cookies;
  }

  private static boolean isCookie(String name) {
    return name.equalsIgnoreCase("Cookie");
  }

  private static String onOneLine(String text) {
    if (text.indexOf('\r') >= 0 || text.indexOf('\n') >= 0) {
      throw new IllegalArgumentException("A header holds a line break");
    }
    return text;
  }
}
