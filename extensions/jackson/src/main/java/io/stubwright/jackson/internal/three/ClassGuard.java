package io.stubwright.jackson.internal.three;

import io.stubwright.jackson.internal.tokens.NamesAClass;
import io.stubwright.jackson.internal.tokens.TokenCursor;
import io.stubwright.jackson.internal.tokens.Variants;
import java.math.BigDecimal;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DatabindContext;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.jsontype.PolymorphicTypeValidator;

/**
 * Sees each deserializer as Jackson makes it, and refuses those that would load a class that the
 * JSON names.
 */
@SuppressWarnings("serial")
final class ClassGuard extends ValueDeserializerModifier {
  /** Jackson asks it only about type ids that are class names. */
  static final class NoClassIds extends PolymorphicTypeValidator.Base {
    private final Variants variants;

    NoClassIds(Variants variants) {
      this.variants = variants;
    }

    @Override
    public Validity validateBaseType(DatabindContext context, JavaType base) {
      throw NamesAClass.typeId(base.getRawClass());
    }

    /** Deduction finds a variant by its class name, and in an array takes one from the JSON. */
    @Override
    public Validity validateSubClassName(DatabindContext context, JavaType base, String name) {
      return variants.has(name) ? Validity.ALLOWED : Validity.DENIED;
    }
  }

  @Override
  public ValueDeserializer<?> modifyDeserializer(
      DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> made) {
    Class<?> type = bean.getBeanClass();
    refuseClassValue(type);
    return type == BigDecimal.class ? new BoundedDecimal(made) : made;
  }

  @Override
  public KeyDeserializer modifyKeyDeserializer(
      DeserializationConfig config, JavaType type, KeyDeserializer made) {
    refuseClassValue(type.getRawClass());
    return made;
  }

  private static void refuseClassValue(Class<?> type) {
    if (type == Class.class || type == JavaType.class) {
      throw NamesAClass.value(type);
    }
  }

  /** Jackson also takes a number from a string, which our reader does not know to be one. */
  private static final class BoundedDecimal extends DelegatingDeserializer {
    BoundedDecimal(ValueDeserializer<?> plain) {
      super(plain);
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> plain) {
      return new BoundedDecimal(plain);
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      Object value = super.deserialize(parser, context);
      TokenCursor.requireBounded(value);
      return value;
    }
  }
}
