package io.stubwright.jackson.internal.three;

import io.stubwright.jackson.internal.tokens.HashCrowds;
import io.stubwright.jackson.internal.tokens.HashedValues;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.deser.ContextualKeyDeserializer;

/**
 * Passes keys through {@link HashCrowds}, for what hashes them and is no map that {@link
 * CollisionGuard} sees: an any-setter, a table's columns, or a deserializer of the model.
 */
final class CountedKey extends KeyDeserializer implements ContextualKeyDeserializer {
  private final KeyDeserializer plain;

  CountedKey(KeyDeserializer plain) {
    this.plain = plain;
  }

  /** For a map that has a guard of its own. */
  static KeyDeserializer uncounted(KeyDeserializer keys) {
    return keys instanceof CountedKey counted ? uncounted(counted.plain) : keys;
  }

  @Override
  public void resolve(DeserializationContext context) {
    plain.resolve(context);
  }

  @Override
  public KeyDeserializer createContextual(
      DeserializationContext context, @Nullable BeanProperty member) {
    return plain instanceof ContextualKeyDeserializer contextual
        ? new CountedKey(contextual.createContextual(context, member))
        : this;
  }

  @Override
  public @Nullable Object deserializeKey(String name, DeserializationContext context) {
    Object key = plain.deserializeKey(name, context);
    if (key != null && HashedValues.canCrowd(key.getClass())) {
      HashCrowds keys = (HashCrowds) context.getAttribute(HashCrowds.class);
      if (keys == null) {
        keys = new HashCrowds("keys");
        context.setAttribute(HashCrowds.class, keys);
      }
      keys.admit(key);
    }
    return key;
  }
}
