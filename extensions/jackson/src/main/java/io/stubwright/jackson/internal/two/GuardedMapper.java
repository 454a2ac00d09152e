package io.stubwright.jackson.internal.two;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.deser.DefaultDeserializationContext;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.PropertyBindingException;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.stubwright.jackson.internal.tokens.Fault;
import io.stubwright.jackson.internal.tokens.ListedVariants;
import io.stubwright.jackson.internal.tokens.Mapper;
import io.stubwright.jackson.internal.tokens.NamesAClass;
import io.stubwright.jackson.internal.tokens.TokenCursor;
import io.stubwright.jackson.internal.tokens.TokenSink;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A guarded copy of a mapper of Jackson 2. */
public final class GuardedMapper implements Mapper {
  private final ListedVariants variants = new ListedVariants();
  private final ObjectMapper mapper;

  public GuardedMapper(ObjectMapper given, Map<Class<?>, Class<?>> mixins) {
    if (given.getDeserializationConfig().getDefaultTyper(given.constructType(Object.class))
        != null) {
      throw NamesAClass.defaultTyping();
    }
    mapper =
        given
            .copy()
            .setPolymorphicTypeValidator(new ClassGuard.NoClassIds(variants))
            .registerModule(
                new SimpleModule(CollisionGuard.class.getName())
                    .setDeserializerModifier(new CollisionGuard()))
            // The later modifier runs first, and this one must see Jackson's own key deserializers.
            .registerModule(
                new SimpleModule(ClassGuard.class.getName())
                    .setDeserializerModifier(new ClassGuard()))
            .enable(DeserializationFeature.WRAP_EXCEPTIONS)
            .disable(DeserializationFeature.UNWRAP_ROOT_VALUE)
            .disable(SerializationFeature.WRAP_ROOT_VALUE);
    mapper.setHandlerInstantiator(
        new GuardedHandlers(mapper.getDeserializationConfig().getHandlerInstantiator()));
    mapper.setSubtypeResolver(new VariantWatch(mapper.getSubtypeResolver(), variants));
    mixins.forEach(mapper::addMixIn);
  }

  @Override
  public Prepared prepare(Type type) {
    JavaType value = mapper.constructType(type);
    makeDeserializers(value);
    variants.checkAll(variant -> makeDeserializers(mapper.constructType(variant)));
    ObjectReader reader = mapper.readerFor(value);
    // Inside a reference a value is written as a member is: by its own class, with the tag of the
    // declared one.
    ObjectWriter writer =
        mapper
            .writer()
            .forType(mapper.getTypeFactory().constructReferenceType(AtomicReference.class, value));
    return new Prepared() {
      @Override
      public @Nullable Object read(TokenCursor tokens) throws IOException {
        return reader.readValue(new CursorParser(tokens, mapper));
      }

      @Override
      public void write(TokenSink tokens, Object written) throws IOException {
        JsonGenerator generator = new SinkGenerator(tokens, mapper);
        writer.writeValue(generator, new AtomicReference<>(written));
      }
    };
  }

  private void makeDeserializers(JavaType type) {
    try {
      ((DefaultDeserializationContext) mapper.getDeserializationContext())
          .createDummyInstance(mapper.getDeserializationConfig())
          .findRootValueDeserializer(type);
    } catch (JsonMappingException failure) {
      // Any other failure is that of a type that can only be written.
      NamesAClass.throwIfCauseOf(failure);
    }
  }

  @Override
  public @Nullable Fault explain(Exception failure) {
    if (failure instanceof InvalidDefinitionException) {
      return null;
    }
    List<Object> steps = new ArrayList<>();
    if (!(failure instanceof JsonMappingException located)) {
      return new Fault(steps, message(failure));
    }
    for (JsonMappingException.Reference step : located.getPath()) {
      if (step.getFieldName() != null) {
        steps.add(step.getFieldName());
      } else if (step.getIndex() >= 0) {
        steps.add(step.getIndex());
      }
    }
    return new Fault(steps, message(failure));
  }

  private static String message(Throwable failure) {
    if (failure instanceof PropertyBindingException) {
      return Fault.UNKNOWN_MEMBER;
    } else if (failure instanceof InvalidTypeIdException) {
      return Fault.UNKNOWN_VARIANT;
    } else if (failure instanceof InvalidNullException) {
      return "must not be null";
    } else if (failure instanceof InputCoercionException) {
      return Fault.OUT_OF_RANGE;
    } else if (failure instanceof MismatchedInputException mismatch) {
      return Fault.mismatch(mismatch.getTargetType(), mismatch.getOriginalMessage());
    } else if (failure instanceof JsonMappingException && failure.getCause() != null) {
      return message(failure.getCause());
    }
    return Fault.refusal(failure);
  }
}
