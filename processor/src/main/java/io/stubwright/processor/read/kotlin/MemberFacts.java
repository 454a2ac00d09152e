package io.stubwright.processor.read.kotlin;

import io.stubwright.processor.model.Linkage;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Language;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The facts of one member or parameter, which are filled in while its class is read. */
final class MemberFacts implements Language.Facts {
  final List<AnnotationUse> annotations = new ArrayList<>();
  TypeAnnotations typeAnnotations = TypeAnnotations.NONE;
  @Nullable String name;
  @Nullable String jacksonName;
  Set<Mode> modes = EnumSet.allOf(Mode.class);
  @Nullable Linkage linkage;
  boolean hasDefault;
  boolean isPrimary;
  boolean isHiddenFromJackson;

  @Override
  public List<AnnotationUse> annotations(Mode mode) {
    boolean isBlind = isHiddenFromJackson && mode.isJackson();
    return annotations.stream().filter(a -> !(isBlind && a.isJackson())).toList();
  }

  @Override
  public TypeAnnotations typeAnnotations() {
    return typeAnnotations;
  }

  @Override
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  @Override
  public Optional<String> jacksonName() {
    return Optional.ofNullable(jacksonName);
  }

  @Override
  public boolean existsIn(Mode mode) {
    return modes.contains(mode);
  }

  @Override
  public boolean hasDefault() {
    return hasDefault;
  }

  @Override
  public boolean isPrimary() {
    return isPrimary;
  }

  @Override
  public @Nullable Linkage linkage() {
    return linkage;
  }
}
