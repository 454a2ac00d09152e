package io.stubwright.processor;

import io.stubwright.processor.read.diagnostic.Problem;
import java.util.Arrays;
import java.util.stream.Collectors;
import javax.annotation.processing.Messager;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Turns what the processor did not foresee into a compile error, so the compile goes on. */
final class Crashes {
  private static final int FRAMES_SHOWN = 8;

  private final Messager messager;
  private boolean any;
  private boolean toldOfJackson;

  Crashes(Messager messager) {
    this.messager = messager;
  }

  /** Runs the work, and reports its failure under the name, at the element if there is one. */
  void guard(String name, @Nullable Element element, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError failure) {
      any = true;
      if (!(failure instanceof LinkageError && OldJacksonCheck.isOldOnProcessorPath())) {
        error(Problem.INTERNAL_ERROR.message(name + ": " + failure) + frames(failure), element);
      } else if (!toldOfJackson) {
        toldOfJackson = true;
        String found = "jackson-annotations on the processor path is missing or older than 2.21";
        error(Problem.OLD_JACKSON.message(found), element);
      }
    }
  }

  boolean any() {
    return any;
  }

  private static String frames(Throwable failure) {
    return Arrays.stream(failure.getStackTrace())
        .limit(FRAMES_SHOWN)
        .map(frame -> "\nat " + frame)
        .collect(Collectors.joining());
  }

  private void error(String message, @Nullable Element element) {
    if (element == null) {
      messager.printMessage(Diagnostic.Kind.ERROR, message);
    } else {
      messager.printMessage(Diagnostic.Kind.ERROR, message, element);
    }
  }
}
