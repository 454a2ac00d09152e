package io.stubwright.processor.read.method;

import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;

/** The rule for the wire names of methods and parameters. */
public final class WireNames {
  private WireNames() {}

  public static boolean isReserved(String methodName) {
    return methodName.startsWith("rpc.");
  }

  public static boolean isLegal(String name) {
    return !name.isBlank() && name.chars().noneMatch(Character::isISOControl);
  }

  /**
   * Checks the name of a method. Those that start with {@code $/} pass, since it is the dialect
   * that keeps some of them.
   *
   * @param role what it is to the Java method
   */
  static void checkMethod(String name, String role, Findings findings, Site site) {
    String found = "its " + role + " is \"" + name + "\"";
    if (isReserved(name)) {
      findings.report(Problem.RESERVED_NAME, site, found);
    } else if (!isLegal(name)) {
      findings.report(Problem.ILLEGAL_NAME, site, found);
    }
  }
}
