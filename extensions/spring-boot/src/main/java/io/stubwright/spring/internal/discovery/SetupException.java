package io.stubwright.spring.internal.discovery;

/** A mistake in the application that stops its start, with the way to fix it. */
public final class SetupException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  private final String problem;
  private final String fix;

  public SetupException(String problem, String fix) {
    super(problem + " " + fix);
    this.problem = problem;
    this.fix = fix;
  }

  String problem() {
    return problem;
  }

  String fix() {
    return fix;
  }
}
