package io.stubwright.jackson.internal.two;

import com.fasterxml.jackson.annotation.ObjectIdGenerator;
import com.fasterxml.jackson.annotation.ObjectIdResolver;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.PropertyNamingStrategy;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.cfg.HandlerInstantiator;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.deser.ValueInstantiator;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.jsontype.TypeIdResolver;
import com.fasterxml.jackson.databind.jsontype.TypeResolverBuilder;
import com.fasterxml.jackson.databind.ser.VirtualBeanPropertyWriter;
import com.fasterxml.jackson.databind.util.ClassUtil;
import com.fasterxml.jackson.databind.util.Converter;
import io.stubwright.jackson.internal.tokens.GuardedIds;
import org.jspecify.annotations.Nullable;

/**
 * Guards the key deserializers and id resolvers that annotations name, which no modifier sees. The
 * mapper's own instantiator still makes them and all other handlers; null leaves that to Jackson.
 */
final class GuardedHandlers extends HandlerInstantiator {
  private final @Nullable HandlerInstantiator own;

  GuardedHandlers(@Nullable HandlerInstantiator own) {
    this.own = own;
  }

  @Override
  public KeyDeserializer keyDeserializerInstance(
      DeserializationConfig config, Annotated at, Class<?> type) {
    KeyDeserializer made = own == null ? null : own.keyDeserializerInstance(config, at, type);
    return new CountedKey(made != null ? made : (KeyDeserializer) create(config, type));
  }

  @Override
  public ObjectIdResolver resolverIdGeneratorInstance(
      MapperConfig<?> config, Annotated at, Class<?> type) {
    ObjectIdResolver made = own == null ? null : own.resolverIdGeneratorInstance(config, at, type);
    return new GuardedIds(made != null ? made : (ObjectIdResolver) create(config, type));
  }

  private static Object create(MapperConfig<?> config, Class<?> type) {
    return ClassUtil.createInstance(type, config.canOverrideAccessModifiers());
  }

  @Override
  public @Nullable JsonDeserializer<?> deserializerInstance(
      DeserializationConfig config, Annotated at, Class<?> type) {
    return own == null ? null : own.deserializerInstance(config, at, type);
  }

  @Override
  public @Nullable JsonSerializer<?> serializerInstance(
      SerializationConfig config, Annotated at, Class<?> type) {
    return own == null ? null : own.serializerInstance(config, at, type);
  }

  @Override
  public @Nullable TypeResolverBuilder<?> typeResolverBuilderInstance(
      MapperConfig<?> config, Annotated at, Class<?> type) {
    return own == null ? null : own.typeResolverBuilderInstance(config, at, type);
  }

  @Override
  public @Nullable TypeIdResolver typeIdResolverInstance(
      MapperConfig<?> config, Annotated at, Class<?> type) {
    return own == null ? null : own.typeIdResolverInstance(config, at, type);
  }

  @Override
  public @Nullable ValueInstantiator valueInstantiatorInstance(
      MapperConfig<?> config, Annotated at, Class<?> type) {
    return own == null ? null : own.valueInstantiatorInstance(config, at, type);
  }

  @Override
  public @Nullable ObjectIdGenerator<?> objectIdGeneratorInstance(
      MapperConfig<?> config, Annotated at, Class<?> type) {
    return own == null ? null : own.objectIdGeneratorInstance(config, at, type);
  }

  @Override
  public @Nullable PropertyNamingStrategy namingStrategyInstance(
      MapperConfig<?> config, Annotated at, Class<?> type) {
    return own == null ? null : own.namingStrategyInstance(config, at, type);
  }

  @Override
  public @Nullable Converter<?, ?> converterInstance(
      MapperConfig<?> config, Annotated at, Class<?> type) {
    return own == null ? null : own.converterInstance(config, at, type);
  }

  @Override
  public @Nullable VirtualBeanPropertyWriter virtualPropertyWriterInstance(
      MapperConfig<?> config, Class<?> type) {
    return own == null ? null : own.virtualPropertyWriterInstance(config, type);
  }

  @Override
  public @Nullable Object includeFilterInstance(
      SerializationConfig config, BeanPropertyDefinition at, Class<?> type) {
    return own == null ? null : own.includeFilterInstance(config, at, type);
  }
}
