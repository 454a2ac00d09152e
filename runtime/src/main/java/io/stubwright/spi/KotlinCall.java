package io.stubwright.spi;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Calls what Kotlin compiles and Java source cannot name: the synthetic code that supplies default
 * values, and members whose names are mangled or are not Java's. The member is looked up once, when
 * a generated class is loaded. A call then only invokes a method handle.
 *
 * <p>Immutable; blocks only if the Kotlin code does.
 */
public final class KotlinCall {
  /** In place of an argument, asks for its parameter's default value. */
  public static final Object DEFAULT = new Object();

  /** What is called. All but constructors and static functions take their receiver first. */
  public enum Kind {
    CONSTRUCTOR,
    FUNCTION,
    STATIC,
    /** The static function that supplies the defaults of an interface's function. */
    DEFAULTS,
    /** Even a private one, as Jackson 2 sets the field of a {@code val}. */
    SET_FIELD
  }

  private final Lookup lookup;
  private final Kind kind;
  private final MethodHandle target;
  private final MethodHandle spread;

  private KotlinCall(Lookup lookup, Kind kind, MethodHandle target) {
    this.lookup = lookup;
    this.kind = kind;
    this.target = target;
    MethodType type = target.type();
    // As an Object[] gives them: a null becomes zero where a primitive is due.
    this.spread =
        MethodHandles.explicitCastArguments(target, type.generic())
            .asSpreader(Object[].class, type.parameterCount());
  }

  /**
   * Finds a member, with the access of the generated class.
   *
   * @param descriptor as in the class file; for a field, that of a setter for it
   * @throws IllegalStateException if the class has changed since the code was generated
   */
  public static KotlinCall of(
      Lookup lookup, Kind kind, Class<?> owner, String name, String descriptor) {
    MethodType type = MethodType.fromMethodDescriptorString(descriptor, owner.getClassLoader());
    try {
      MethodHandle target =
          switch (kind) {
            case CONSTRUCTOR -> lookup.findConstructor(owner, type);
            case FUNCTION -> lookup.findVirtual(owner, name, type);
            case STATIC -> lookup.findStatic(owner, name, type);
            case DEFAULTS -> findDefaults(lookup, owner, name, type);
            case SET_FIELD -> {
              Field field = owner.getDeclaredField(name);
              field.setAccessible(true);
              yield lookup.unreflectSetter(field);
            }
          };
      return new KotlinCall(lookup, kind, target.asFixedArity());
    } catch (ReflectiveOperationException e) {
      throw changed(owner, name, e);
    }
  }

  /** Before Kotlin 2.2 it is as a rule in a class inside the interface. */
  private static MethodHandle findDefaults(
      Lookup lookup, Class<?> owner, String name, MethodType type)
      throws ReflectiveOperationException {
    try {
      return lookup.findStatic(owner, name, type);
    } catch (NoSuchMethodException elsewhere) {
      return lookup.findStatic(lookup.findClass(owner.getName() + "$DefaultImpls"), name, type);
    }
  }

  /** Takes an instance of the value class at this position, where the member takes its value. */
  public KotlinCall unboxing(int position, Class<?> valueClass) {
    MethodType type = MethodType.methodType(target.type().parameterType(position));
    try {
      MethodHandle unbox = keepingNull(lookup.findVirtual(valueClass, "unbox-impl", type));
      return new KotlinCall(lookup, kind, MethodHandles.filterArguments(target, position, unbox));
    } catch (ReflectiveOperationException e) {
      throw changed(valueClass, "unbox-impl", e);
    }
  }

  /**
   * Gives an instance of the value class, where the member gives its value.
   *
   * @param nullable whether null means that there is no instance
   */
  public KotlinCall boxing(Class<?> valueClass, boolean nullable) {
    MethodType type = MethodType.methodType(valueClass, target.type().returnType());
    try {
      MethodHandle box = lookup.findStatic(valueClass, "box-impl", type);
      return new KotlinCall(
          lookup, kind, MethodHandles.filterReturnValue(target, nullable ? keepingNull(box) : box));
    } catch (ReflectiveOperationException e) {
      throw changed(valueClass, "box-impl", e);
    }
  }

  private static MethodHandle keepingNull(MethodHandle convert)
      throws ReflectiveOperationException {
    MethodType test = MethodType.methodType(boolean.class, Object.class);
    MethodHandle isNull =
        MethodHandles.publicLookup()
            .findStatic(Objects.class, "isNull", test)
            .asType(convert.type().changeReturnType(boolean.class));
    return MethodHandles.guardWithTest(isNull, MethodHandles.empty(convert.type()), convert);
  }

  /** Calls it. A checked exception, which Kotlin need not declare, comes wrapped. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // The processor knows the type.
  public <T extends @Nullable Object> T call(@Nullable Object[] arguments) {
    try {
      return invoke(arguments);
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable checked) {
      throw new IllegalStateException(checked);
    }
  }

  /** Calls it, and throws whatever it throws. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public <T extends @Nullable Object> T invoke(@Nullable Object[] arguments) throws Throwable {
    // After its own parameters come a bit for each that is left out, and a marker that stays null.
    @Nullable Object[] all = Arrays.copyOf(arguments, target.type().parameterCount());
    int first = kind == Kind.DEFAULTS ? 1 : 0;
    for (int i = first; i < arguments.length; i++) {
      if (DEFAULT.equals(arguments[i])) {
        int mask = arguments.length + (i - first) / Integer.SIZE;
        int bit = 1 << ((i - first) % Integer.SIZE);
        all[mask] = all[mask] instanceof Integer bits ? bits | bit : bit;
        all[i] = null;
      }
    }
    return (T) (Object) spread.invokeExact(all);
  }

  /** The number that the bits of a {@code ULong} stand for. */
  public static BigInteger unsigned(long bits) {
    return new BigInteger(Long.toUnsignedString(bits));
  }

  private static IllegalStateException changed(Class<?> owner, String name, Exception cause) {
    return new IllegalStateException(
        "Cannot reach "
            + owner.getName()
            + "."
            + name
            + ". If that class has changed, compile the service that uses it again.",
        cause);
  }
}
