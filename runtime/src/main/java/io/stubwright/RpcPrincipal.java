package io.stubwright;

import java.security.Principal;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Who is calling, with attributes that rules read. Immutable if its attributes are. */
public final class RpcPrincipal implements Principal {
  /** What an authenticator returns to let in a caller that it does not know. */
  public static final RpcPrincipal ANONYMOUS = new RpcPrincipal("", Map.of());

  private final String name;
  private final Map<String, Object> attributes;

  private RpcPrincipal(String name, Map<String, Object> attributes) {
    this.name = name;
    this.attributes = attributes;
  }

  /** A principal with no attributes. Rate limits count by its name. */
  public static RpcPrincipal of(String name) {
    return of(name, Map.of());
  }

  /** A principal with attributes. */
  public static RpcPrincipal of(String name, Map<String, ?> attributes) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("A principal needs a name");
    }
    return new RpcPrincipal(name, Map.copyOf(attributes));
  }

  /** A copy with one more attribute. */
  public RpcPrincipal with(String attribute, Object value) {
    Map<String, Object> more = new HashMap<>(attributes);
    more.put(attribute, value);
    return of(name, more);
  }

  @Override
  public String getName() {
    return name;
  }

  /** The attributes. */
  public Map<String, Object> attributes() {
    return attributes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RpcPrincipal principal
        && name.equals(principal.name)
        && attributes.equals(principal.attributes);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, attributes);
  }

  @Override
  public String toString() {
    return name.isEmpty() ? "anonymous" : name;
  }
}
