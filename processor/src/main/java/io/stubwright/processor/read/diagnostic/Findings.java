package io.stubwright.processor.read.diagnostic;

import io.stubwright.processor.model.WireType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The mistakes of one service. Reporting one does not stop the reading. */
public final class Findings {
  /** Stands for a type that was reported, so that nothing more is said about it. */
  public static final WireType BROKEN_TYPE = new WireType.Variable("?");

  private static final Set<Problem> LEAVE_TYPES_WHOLE =
      Set.of(
          Problem.DUPLICATE_METHOD,
          Problem.RESERVED_NAME,
          Problem.ILLEGAL_NAME,
          Problem.HIDES_CLIENT_METHOD,
          Problem.NOTIFICATION_RESULT,
          Problem.MISPLACED_ANNOTATION,
          Problem.BAD_POLICY,
          Problem.UNDECLARED_EXCEPTION,
          Problem.RESERVED_ERROR_CODE,
          Problem.DUPLICATE_ERROR_CODE);

  private final List<Finding> all = new ArrayList<>();
  private final List<Remark> remarks = new ArrayList<>();

  public void report(Problem problem, Site site, String found) {
    all.add(new Finding(problem, site.path() + ": " + found, site.element()));
  }

  public void remark(Remark remark) {
    remarks.add(remark);
  }

  public List<Remark> remarks() {
    return List.copyOf(remarks);
  }

  /** Adds a wire name to those that are taken, and reports it if it was among them. */
  public void claim(Set<String> taken, String name, Site site) {
    if (!taken.add(name)) {
      report(Problem.DUPLICATE_NAME, site, "the name \"" + name + "\" is used twice");
    }
  }

  /** How many reports there were so far. */
  public int count() {
    return all.size();
  }

  /** Each mistake once, in the order found. */
  public List<Finding> distinct() {
    return all.stream().distinct().toList();
  }

  /** Whether every type could be read, so that the late checks can follow them. */
  public boolean leaveTypesWhole() {
    return all.stream().map(Finding::problem).allMatch(LEAVE_TYPES_WHOLE::contains);
  }
}
