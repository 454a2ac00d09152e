package io.stubwright.jackson.internal.three;

import io.stubwright.jackson.internal.tokens.Fault;
import io.stubwright.jackson.internal.tokens.ListedVariants;
import io.stubwright.jackson.internal.tokens.Mapper;
import io.stubwright.jackson.internal.tokens.NamesAClass;
import io.stubwright.jackson.internal.tokens.TokenCursor;
import io.stubwright.jackson.internal.tokens.TokenSink;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.deser.DeserializationContextExt;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.PropertyBindingException;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.SerializationContextExt;

/** A guarded copy of a mapper of Jackson 3. */
public final class GuardedMapper implements Mapper {
  private final ListedVariants variants = new ListedVariants();
  private final ObjectMapper mapper;

  public GuardedMapper(ObjectMapper given, Map<Class<?>, Class<?>> mixins) {
    if (given.deserializationConfig().getDefaultTyper(given.constructType(Object.class)) != null) {
      throw NamesAClass.defaultTyping();
    }
    MapperBuilder<?, ?> copy = given.rebuild();
    copy.polymorphicTypeValidator(new ClassGuard.NoClassIds(variants))
        .addModule(
            new SimpleModule(CollisionGuard.class.getName())
                .setDeserializerModifier(new CollisionGuard()))
        // The later modifier runs first, and this one must see Jackson's own key deserializers.
        .addModule(
            new SimpleModule(ClassGuard.class.getName()).setDeserializerModifier(new ClassGuard()))
        .enable(DeserializationFeature.WRAP_EXCEPTIONS)
        .disable(SerializationFeature.WRAP_ROOT_VALUE);
    copy.handlerInstantiator(
        new GuardedHandlers(given.deserializationConfig().getHandlerInstantiator()));
    copy.subtypeResolver(new VariantWatch(copy.subtypeResolver(), variants));
    mixins.forEach(copy::addMixIn);
    mapper = copy.build();
  }

  @Override
  public Prepared prepare(Type type) {
    JavaType value = mapper.constructType(type);
    makeDeserializers(value);
    variants.checkAll(variant -> makeDeserializers(mapper.constructType(variant)));
    // Inside a reference a value is written as a member is: by its own class, with the tag of the
    // declared one.
    JavaType holder = mapper.getTypeFactory().constructReferenceType(AtomicReference.class, value);
    SerializationConfig config = mapper.serializationConfig();
    boolean quotesNumbers =
        JsonWriteFeature.WRITE_NUMBERS_AS_STRINGS.enabledIn(config.getFormatWriteFeatures());
    // A parser or generator is made with its context, which a mapper gives out in no other way.
    return new Prepared() {
      @Override
      public @Nullable Object read(TokenCursor tokens) {
        DeserializationContextExt context = mapper._deserializationContext();
        JsonParser parser = context.assignAndReturnParser(new CursorParser(tokens, context));
        parser.nextToken();
        Object read = context.readValue(parser, value);
        context.checkUnresolvedObjectId();
        return read;
      }

      @Override
      public void write(TokenSink tokens, Object written) {
        SerializationContextExt context = mapper._serializationContext();
        tokens.quoteNumbers(quotesNumbers);
        context.serializeValue(
            new SinkGenerator(tokens, context, config.getStreamWriteFeatures()),
            new AtomicReference<>(written),
            holder);
      }
    };
  }

  private void makeDeserializers(JavaType type) {
    try {
      mapper._deserializationContext().findRootValueDeserializer(type);
    } catch (JacksonException failure) {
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
    if (!(failure instanceof JacksonException located)) {
      return new Fault(steps, message(failure));
    }
    for (JacksonException.Reference step : located.getPath()) {
      if (step.getPropertyName() != null) {
        steps.add(step.getPropertyName());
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
    } else if (failure instanceof JacksonException && failure.getCause() != null) {
      return message(failure.getCause());
    }
    return Fault.refusal(failure);
  }
}
