package io.stubwright.processor.imports.name;

import java.util.Set;
import java.util.regex.Pattern;

/** The names that an imported type does not take. */
public final class KnownTypes {
  /**
   * A class of the package would hide these from all the user's code there. They are listed, and
   * not looked up, so that every JDK gives the same names.
   */
  private static final Set<String> OF_JAVA_LANG =
      words(
          """
          AbstractMethodError Appendable ArithmeticException ArrayIndexOutOfBoundsException
          ArrayStoreException AssertionError AutoCloseable Boolean BootstrapMethodError Byte
          CharSequence Character Class ClassCastException ClassCircularityError ClassFormatError
          ClassLoader ClassNotFoundException ClassValue CloneNotSupportedException Cloneable
          Comparable Compiler Deprecated Double Enum EnumConstantNotPresentException Error Exception
          ExceptionInInitializerError Float FunctionalInterface IO IllegalAccessError
          IllegalAccessException IllegalArgumentException IllegalCallerException
          IllegalMonitorStateException IllegalStateException IllegalThreadStateException
          IncompatibleClassChangeError IndexOutOfBoundsException InheritableThreadLocal
          InstantiationError InstantiationException Integer InternalError InterruptedException
          Iterable LayerInstantiationException LinkageError Long MatchException Math Module
          ModuleLayer NegativeArraySizeException NoClassDefFoundError NoSuchFieldError
          NoSuchFieldException NoSuchMethodError NoSuchMethodException NullPointerException Number
          NumberFormatException Object OutOfMemoryError Override Package Process ProcessBuilder
          ProcessHandle Readable Record ReflectiveOperationException Runnable Runtime
          RuntimeException RuntimePermission SafeVarargs ScopedValue SecurityException
          SecurityManager Short StackOverflowError StackTraceElement StackWalker StrictMath String
          StringBuffer StringBuilder StringIndexOutOfBoundsException SuppressWarnings System Thread
          ThreadDeath ThreadGroup ThreadLocal Throwable TypeNotPresentException UnknownError
          UnsatisfiedLinkError UnsupportedClassVersionError UnsupportedOperationException
          VerifyError VirtualMachineError Void WrongThreadException
          """);

  /** Imported code is full of these, and a record's builder has the last. */
  private static final Set<String> IN_USE = words("List Map Set Optional Nullable Builder");

  /**
   * What imported code may name beside those. A nested type would hide it from a record's header.
   */
  private static final Pattern IMPORTED =
      Pattern.compile(
          "Rpc(Codec|Constant|Inline|Schema|Tuple|Unlisted|Untagged)|Hex(Bytes|Quantity)|JacksonNumbers"
              + "|Json(Alias|Any[GS]etter|EnumDefaultValue|Format|Include|Node|Property|Value)|NonNull"
              + "|Assert(True|False)|(Decimal)?(Min|Max)|Email|NotBlank|Pattern|Size"
              + "|Arrays|LinkedHashMap|Objects|Big(Integer|Decimal)|UUID|UR[IL]|Locale|Currency|Charset"
              + "|(Local|Offset|Zoned)(Date|Time|DateTime)|Year(Month)?|MonthDay|Duration|Period"
              + "|Zone(Id|Offset)|TimeZone|Path|File|Inet(Socket)?Address");

  /** Windows has no files of these names. */
  private static final String DEVICES = "(?i)con|prn|aux|nul|(com|lpt)[1-9]";

  private KnownTypes() {}

  public static boolean has(String name) {
    return OF_JAVA_LANG.contains(name) || IN_USE.contains(name) || name.matches(DEVICES);
  }

  /** Whether a nested type may not have this name. */
  public static boolean barsNested(String name) {
    return has(name) || IMPORTED.matcher(name).matches();
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+", -1));
  }
}
