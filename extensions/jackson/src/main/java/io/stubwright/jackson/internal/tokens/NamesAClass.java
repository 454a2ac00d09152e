package io.stubwright.jackson.internal.tokens;

/** A model or mapper lets the JSON choose a class to load, and so lets a caller run its code. */
public final class NamesAClass extends IllegalStateException {
  private static final long serialVersionUID = 1;

  private NamesAClass(String cause, String fix) {
    super(cause + ", which lets the JSON name a class to load. " + fix);
  }

  /** Jackson wraps what its helpers throw. */
  public static void throwIfCauseOf(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof NamesAClass refusal) {
        throw refusal;
      }
    }
  }

  public static NamesAClass defaultTyping() {
    return new NamesAClass(
        "The fallback's mapper has default typing", "Give the fallback a mapper without it.");
  }

  public static NamesAClass typeId(Class<?> base) {
    return new NamesAClass(
        base.getName() + " has @JsonTypeInfo(use = CLASS or MINIMAL_CLASS)",
        "Give it use = NAME and @JsonSubTypes, in a mix-in if it is not your class.");
  }

  public static NamesAClass value(Class<?> type) {
    return new NamesAClass(
        "A type that Jackson binds holds a " + type.getName(),
        "Mark that member @JsonIgnore, in a mix-in if it is not your class.");
  }
}
