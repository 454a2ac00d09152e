package io.stubwright.jackson.internal.two;

import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.deser.ContextualKeyDeserializer;
import com.fasterxml.jackson.databind.deser.ResolvableDeserializer;
import io.stubwright.jackson.internal.tokens.HashCrowds;
import io.stubwright.jackson.internal.tokens.HashedValues;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Passes keys through {@link HashCrowds}, for what hashes them and is no map that {@link
 * CollisionGuard} sees: an any-setter, a table's columns, or a deserializer of the model.
 */
final class CountedKey extends KeyDeserializer
    implements ContextualKeyDeserializer, ResolvableDeserializer {
  private final KeyDeserializer plain;

  CountedKey(KeyDeserializer plain) {
    this.plain = plain;
  }

  /** For a map that has a guard of its own. */
  static KeyDeserializer uncounted(KeyDeserializer keys) {
    return keys instanceof CountedKey counted ? uncounted(counted.plain) : keys;
  }

  @Override
  public void resolve(DeserializationContext context) throws JsonMappingException {
    if (plain instanceof ResolvableDeserializer resolvable) {
      resolvable.resolve(context);
    }
  }

  @Override
  public KeyDeserializer createContextual(
      DeserializationContext context, @Nullable BeanProperty member) throws JsonMappingException {
    return plain instanceof ContextualKeyDeserializer contextual
        ? new CountedKey(contextual.createContextual(context, member))
        : this;
  }

  @Override
  public @Nullable Object deserializeKey(String name, DeserializationContext context)
      throws IOException {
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
