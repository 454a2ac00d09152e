package io.stubwright.jackson.internal.three;

import com.fasterxml.jackson.annotation.ObjectIdGenerator;
import com.fasterxml.jackson.annotation.ObjectIdResolver;
import io.stubwright.jackson.internal.tokens.GuardedIds;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.HandlerInstantiator;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.jsontype.TypeIdResolver;
import tools.jackson.databind.jsontype.TypeResolverBuilder;
import tools.jackson.databind.ser.VirtualBeanPropertyWriter;
import tools.jackson.databind.util.ClassUtil;
import tools.jackson.databind.util.Converter;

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
  public @Nullable ValueDeserializer<?> deserializerInstance(
      DeserializationConfig config, Annotated at, Class<?> type) {
    return own == null ? null : own.deserializerInstance(config, at, type);
  }

  @Override
  public @Nullable ValueSerializer<?> serializerInstance(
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
