package io.stubwright.spi;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One outgoing call: a method and its arguments. For one thread until a caller has taken it. */
public final class Request<R extends @Nullable Object> {
  private final MethodSpec<R> method;
  private final @Nullable Consumer<JsonWriter> params;
  private Map<String, String> headers = Map.of();
  private Map<String, String> cookies = Map.of();

  /**
   * Describes a call.
   *
   * @param params writes one object or array; null for a method that has no parameters
   */
  public Request(MethodSpec<R> method, @Nullable Consumer<JsonWriter> params) {
    this.method = method;
    this.params = params;
  }

  /** Adds a header, unless the value is null. */
  public Request<R> header(String name, @Nullable String value) {
    headers = with(headers, name, value);
    return this;
  }

  /** Adds a cookie, unless the value is null. */
  public Request<R> cookie(String name, @Nullable String value) {
    cookies = with(cookies, name, value);
    return this;
  }

  /** The method. */
  public MethodSpec<R> method() {
    return method;
  }

  /** What writes {@code params}, if there are any. */
  public @Nullable Consumer<JsonWriter> params() {
    return params;
  }

  /** The arguments that travel as headers. */
  public Map<String, String> headers() {
    return headers;
  }

  /** The arguments that travel as cookies. */
  public Map<String, String> cookies() {
    return cookies;
  }

  private static Map<String, String> with(
      Map<String, String> values, String name, @Nullable String value) {
    if (value == null) {
      return values;
    }
    Map<String, String> more = new LinkedHashMap<>(values);
    more.put(name, value);
    return more;
  }
}
