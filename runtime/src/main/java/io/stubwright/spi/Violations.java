package io.stubwright.spi;

import io.stubwright.internal.util.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one call of a user's validator has found. The generated {@code ConstraintValidatorContext}
 * passes its calls on to it.
 *
 * <p>For one thread at a time; never blocks.
 */
public final class Violations {
  /** A validator may put the value in its message. */
  private static final int LONGEST_MESSAGE = 1000;

  /** A violation, at a path of names and indexes from the value. */
  private record Violation(List<Object> path, String message) {}

  private final Messages messages;
  private final Map<String, String> wireNames;
  private final List<Violation> found = new ArrayList<>();
  private boolean keepsStandard = true;

  // The violation that is being built.
  private String template = "";
  private final List<Object> path = new ArrayList<>();
  private @Nullable String lastNode;

  /** Takes the wire names of the value's properties, where they differ from the Java names. */
  public Violations(Messages messages, Map<String, String> wireNames) {
    this.messages = messages;
    this.wireNames = wireNames;
  }

  /** The template of the constraint's own message. */
  public String template() {
    return messages.template();
  }

  /** Leaves the constraint's own message out. */
  public void dropStandard() {
    keepsStandard = false;
  }

  /** Starts a violation, at the value itself. */
  public void begin(String messageTemplate) {
    template = messageTemplate;
    path.clear();
    lastNode = null;
  }

  /** Steps to a property, or with null to an element that has no name. */
  public void property(@Nullable String name) {
    if (lastNode != null) {
      path.add(lastNode);
    }
    lastNode = name != null && path.isEmpty() ? wireNames.getOrDefault(name, name) : name;
  }

  /** Says in which element of a list the last step is. */
  public void index(@Nullable Integer index) {
    if (index != null) {
      path.add(index);
    }
  }

  /** Says in which value of a map the last step is. */
  public void key(@Nullable Object key) {
    path.add(String.valueOf(key));
  }

  /** Records the violation that was begun. */
  public void end() {
    if (found.size() < Faults.MOST_KEPT) {
      String message = messages.of(Text.abbreviate(template, LONGEST_MESSAGE));
      property(null);
      found.add(new Violation(List.copyOf(path), message));
    }
  }

  /** Takes the validator's answer. A valid value has no violations, whatever was built. */
  public Violations conclude(boolean valid) {
    if (valid) {
      found.clear();
    } else if (keepsStandard || found.isEmpty()) {
      found.add(0, new Violation(List.of(), messages.standard()));
    }
    return this;
  }

  /** Whether the value is valid. */
  public boolean isEmpty() {
    return found.isEmpty();
  }

  /**
   * Records each violation as a fault.
   *
   * @param member as {@link FaultSink#faultAt} takes it
   */
  public void report(FaultSink in, @Nullable String member) {
    for (Violation violation : found) {
      List<Object> steps = new ArrayList<>(violation.path());
      if (member != null) {
        steps.add(0, member);
      }
      in.faultInside(steps, violation.message());
    }
  }

  /** Throws the first violation of a value that is about to be written, if it has any. */
  public void raise(JsonWriter out) {
    if (!found.isEmpty()) {
      throw out.violation(found.get(0).message());
    }
  }
}
