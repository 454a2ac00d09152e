package io.stubwright;

/** How a generated client sends parameters. */
public enum ParamStructure {
  /** As an object. */
  BY_NAME,
  /** As an array. */
  BY_POSITION
}
