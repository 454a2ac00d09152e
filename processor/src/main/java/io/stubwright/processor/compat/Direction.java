package io.stubwright.processor.compat;

/**
 * Which way a value travels. Either way the rule is that the reader takes all that the writer may
 * send; what differs is which of them is the old side.
 */
enum Direction {
  /** An old consumer writes, and today's server reads. */
  INPUT,
  /** Today's server writes, and an old consumer reads. */
  OUTPUT;

  /** Says that the writer may send something that the reader does not take. */
  String excess(String values) {
    return (this == INPUT ? "no longer accepts " : "may now be ") + values;
  }

  /** Says that the reader has a rule that the writer does not keep. */
  String unmet(String rule) {
    return (this == INPUT ? "now demands " : "no longer promises ") + rule;
  }
}
