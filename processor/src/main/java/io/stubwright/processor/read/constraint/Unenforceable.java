package io.stubwright.processor.read.constraint;

/** Generated code cannot check a constraint. The message ends a sentence that starts with it. */
public final class Unenforceable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unenforceable(String why) {
    super(why, null, false, false);
  }
}
