package io.stubwright.processor.read.type;

import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The user's classes that types have named, and that wait to be read. Each is queued once. */
public final class ClassQueue {
  /** A class, and where it was first used. */
  public record Entry(TypeElement type, Site usedAt) {}

  private final Set<String> known = new HashSet<>();
  private final Deque<Entry> waiting = new ArrayDeque<>();

  void add(TypeElement type, Site site) {
    if (known.add(Mirrors.qualified(type))) {
      waiting.add(new Entry(type, site.inside(type)));
    }
  }

  public @Nullable Entry poll() {
    return waiting.poll();
  }
}
