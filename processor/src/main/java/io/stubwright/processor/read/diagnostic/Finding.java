package io.stubwright.processor.read.diagnostic;

import javax.lang.model.element.Element;

/** One mistake, at an element that the user can edit. */
public record Finding(Problem problem, String found, Element element) {
  public String message() {
    return problem.message(found);
  }
}
