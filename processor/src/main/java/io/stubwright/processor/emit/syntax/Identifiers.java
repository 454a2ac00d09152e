package io.stubwright.processor.emit.syntax;

import com.palantir.javapoet.NameAllocator;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** Hands out names that differ by more than case, as class files on any disk must. */
public final class Identifiers {
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> lastSuffix = new HashMap<>();

  public Identifiers(Collection<String> reserved) {
    reserved.forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
  }

  public String take(String wish) {
    String stem = NameAllocator.toJavaIdentifier(wish.isEmpty() ? "value" : wish);
    String name = stem;
    while (SourceVersion.isKeyword(name) || !taken.add(name.toLowerCase(Locale.ROOT))) {
      name = stem + (lastSuffix.merge(stem, 1, Integer::sum) + 1);
    }
    return name;
  }

  /** A name for generated code's own use: the wish, or the other one if the user has taken it. */
  public String either(String wish, String otherwise) {
    return take(taken.contains(wish.toLowerCase(Locale.ROOT)) ? otherwise : wish);
  }

  /** A variable's name, which must not start as a class's does or it would obscure that class. */
  public String variable(String wish) {
    return take(wish.isEmpty() ? wish : Character.toLowerCase(wish.charAt(0)) + wish.substring(1));
  }
}
