package io.stubwright.jackson.internal.two;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.jsontype.PolymorphicTypeValidator;
import io.stubwright.jackson.internal.tokens.GuardedValues;
import io.stubwright.jackson.internal.tokens.ListedVariants;
import io.stubwright.jackson.internal.tokens.NamesAClass;
import java.io.IOException;

/**
 * Sees each deserializer as Jackson makes it, and refuses those that would load a class that the
 * JSON names. It puts {@link GuardedValues} before those that need it.
 */
@SuppressWarnings("serial")
final class ClassGuard extends BeanDeserializerModifier {
  /** Jackson asks it only about type ids that are class names. */
  static final class NoClassIds extends PolymorphicTypeValidator.Base {
    private final ListedVariants variants;

    NoClassIds(ListedVariants variants) {
      this.variants = variants;
    }

    @Override
    public Validity validateBaseType(MapperConfig<?> config, JavaType base) {
      throw NamesAClass.typeId(base.getRawClass());
    }

    /** Deduction finds a variant by its class name, and in an array takes one from the JSON. */
    @Override
    public Validity validateSubClassName(MapperConfig<?> config, JavaType base, String name) {
      return variants.gave(name) ? Validity.ALLOWED : Validity.DENIED;
    }
  }

  @Override
  public JsonDeserializer<?> modifyDeserializer(
      DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> made) {
    Class<?> type = bean.getBeanClass();
    refuseClassValue(type);
    return GuardedValues.covers(type, made) ? new GuardedValue(type, made) : made;
  }

  @Override
  public KeyDeserializer modifyKeyDeserializer(
      DeserializationConfig config, JavaType type, KeyDeserializer made) {
    Class<?> key = type.getRawClass();
    refuseClassValue(key);
    return GuardedValues.covers(key, made) ? new GuardedKey(key, made) : made;
  }

  private static void refuseClassValue(Class<?> type) {
    if (type == Class.class || type == JavaType.class) {
      throw NamesAClass.value(type);
    }
  }

  private static final class GuardedValue extends DelegatingDeserializer {
    private final Class<?> type;

    GuardedValue(Class<?> type, JsonDeserializer<?> plain) {
      super(plain);
      this.type = type;
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> plain) {
      return new GuardedValue(type, plain);
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      if (parser.isExpectedStartArrayToken() && !Number.class.isAssignableFrom(type)) {
        // A mapper that unwraps arrays would read the string inside with no guard.
        return context.handleUnexpectedToken(type, parser);
      }
      Object guarded = GuardedValues.read(type, parser.getValueAsString());
      Object value = guarded != null ? guarded : super.deserialize(parser, context);
      GuardedValues.requireBounded(value);
      return value;
    }
  }

  private static final class GuardedKey extends KeyDeserializer {
    private final Class<?> type;
    private final KeyDeserializer plain;

    GuardedKey(Class<?> type, KeyDeserializer plain) {
      this.type = type;
      this.plain = plain;
    }

    @Override
    public Object deserializeKey(String text, DeserializationContext context) throws IOException {
      Object guarded = GuardedValues.read(type, text);
      Object key = guarded != null ? guarded : plain.deserializeKey(text, context);
      GuardedValues.requireBounded(key);
      return key;
    }
  }
}
