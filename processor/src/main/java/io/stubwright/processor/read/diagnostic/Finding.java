package io.stubwright.processor.read.diagnostic;

import javax.lang.model.element.Element;

/**
 * One error, at an element that the user can edit.
 *
 * @param cause what is wrong there, whichever path leads to it
 */
public record Finding(Problem problem, String found, String fix, String cause, Element element) {
  public Finding(Problem problem, String found, Element element) {
    this(problem, found, problem.fix(), found, element);
  }

  public String message() {
    return problem.message(found, fix);
  }
}
