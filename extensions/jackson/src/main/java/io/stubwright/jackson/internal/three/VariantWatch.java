package io.stubwright.jackson.internal.three;

import io.stubwright.jackson.internal.tokens.ListedVariants;
import java.util.Collection;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.NamedType;
import tools.jackson.databind.jsontype.SubtypeResolver;

/** Notes the variants that Jackson may read, whose deserializers it makes only on first use. */
final class VariantWatch extends SubtypeResolver {
  private final SubtypeResolver plain;
  private final ListedVariants variants;

  VariantWatch(SubtypeResolver plain, ListedVariants variants) {
    this.plain = plain;
    this.variants = variants;
  }

  @Override
  public SubtypeResolver snapshot() {
    return new VariantWatch(plain.snapshot(), variants);
  }

  @Override
  public SubtypeResolver registerSubtypes(NamedType... types) {
    plain.registerSubtypes(types);
    return this;
  }

  @Override
  public SubtypeResolver registerSubtypes(Class<?>... types) {
    plain.registerSubtypes(types);
    return this;
  }

  @Override
  public SubtypeResolver registerSubtypes(Collection<Class<?>> types) {
    plain.registerSubtypes(types);
    return this;
  }

  @Override
  public Collection<NamedType> collectAndResolveSubtypesByClass(
      MapperConfig<?> config, AnnotatedMember member, JavaType base) {
    return plain.collectAndResolveSubtypesByClass(config, member, base);
  }

  @Override
  public Collection<NamedType> collectAndResolveSubtypesByClass(
      MapperConfig<?> config, AnnotatedClass base) {
    return plain.collectAndResolveSubtypesByClass(config, base);
  }

  @Override
  public Collection<NamedType> collectAndResolveSubtypesByTypeId(
      MapperConfig<?> config, AnnotatedMember member, JavaType base) {
    return note(plain.collectAndResolveSubtypesByTypeId(config, member, base));
  }

  @Override
  public Collection<NamedType> collectAndResolveSubtypesByTypeId(
      MapperConfig<?> config, AnnotatedClass base) {
    return note(plain.collectAndResolveSubtypesByTypeId(config, base));
  }

  private Collection<NamedType> note(Collection<NamedType> found) {
    found.forEach(variant -> variants.add(variant.getType()));
    return found;
  }
}
