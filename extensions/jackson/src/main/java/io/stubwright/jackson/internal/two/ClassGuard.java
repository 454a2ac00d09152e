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
import io.stubwright.jackson.internal.tokens.NamesAClass;
import io.stubwright.jackson.internal.tokens.TokenCursor;
import io.stubwright.jackson.internal.tokens.Variants;
import java.io.IOException;
import java.math.BigDecimal;

/**
 * Sees each deserializer as Jackson makes it, and refuses those that would load a class that the
 * JSON names.
 */
@SuppressWarnings("serial")
final class ClassGuard extends BeanDeserializerModifier {
  /** Jackson asks it only about type ids that are class names. */
  static final class NoClassIds extends PolymorphicTypeValidator.Base {
    private final Variants variants;

    NoClassIds(Variants variants) {
      this.variants = variants;
    }

    @Override
    public Validity validateBaseType(MapperConfig<?> config, JavaType base) {
      throw NamesAClass.typeId(base.getRawClass());
    }

    /** Deduction finds a variant by its class name, and in an array takes one from the JSON. */
    @Override
    public Validity validateSubClassName(MapperConfig<?> config, JavaType base, String name) {
      return variants.has(name) ? Validity.ALLOWED : Validity.DENIED;
    }
  }

  @Override
  public JsonDeserializer<?> modifyDeserializer(
      DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> made) {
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
    BoundedDecimal(JsonDeserializer<?> plain) {
      super(plain);
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> plain) {
      return new BoundedDecimal(plain);
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      Object value = super.deserialize(parser, context);
      TokenCursor.requireBounded(value);
      return value;
    }
  }
}
