package io.stubwright.processor.read.method;

/** The rule for the wire names of methods and parameters. */
final class WireNames {
  private WireNames() {}

  static boolean isLegal(String name) {
    return !name.isBlank() && name.chars().noneMatch(Character::isISOControl);
  }
}
