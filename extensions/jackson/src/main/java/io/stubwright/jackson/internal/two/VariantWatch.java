package io.stubwright.jackson.internal.two;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.jsontype.SubtypeResolver;
import io.stubwright.jackson.internal.tokens.ListedVariants;
import java.util.Collection;

/** Notes the variants that Jackson may read, whose deserializers it makes only on first use. */
final class VariantWatch extends SubtypeResolver {
  private final SubtypeResolver plain;
  private final ListedVariants variants;

  VariantWatch(SubtypeResolver plain, ListedVariants variants) {
    this.plain = plain;
    this.variants = variants;
  }

  @Override
  public SubtypeResolver copy() {
    return new VariantWatch(plain.copy(), variants);
  }

  @Override
  public void registerSubtypes(NamedType... types) {
    plain.registerSubtypes(types);
  }

  @Override
  public void registerSubtypes(Class<?>... types) {
    plain.registerSubtypes(types);
  }

  @Override
  public void registerSubtypes(Collection<Class<?>> types) {
    plain.registerSubtypes(types);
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
