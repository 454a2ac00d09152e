package io.stubwright.processor.read.diagnostic;

import java.util.Set;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** One report of a reader. Many may have one cause, which the user sees as one {@link Finding}. */
public record Mistake(Problem problem, Site site, String found) {
  private static final Set<Problem> OF_BINDING =
      Set.of(
          Problem.UNSUPPORTED_TYPE,
          Problem.UNSUPPORTED_JACKSON,
          Problem.INACCESSIBLE,
          Problem.NOT_TEXT,
          Problem.NO_CREATOR,
          Problem.BAD_PROPERTY,
          Problem.BAD_HIERARCHY,
          Problem.DUPLICATE_NAME,
          Problem.UNKNOWN_PARAMETER_NAME);

  /** Whether it says that generated code cannot bind something, which Jackson may be able to. */
  public boolean isOfBinding() {
    return OF_BINDING.contains(problem);
  }

  /** The class of the model that it was found in. */
  public @Nullable TypeElement owner() {
    return site.owner() == null ? null : site.owner().type();
  }
}
