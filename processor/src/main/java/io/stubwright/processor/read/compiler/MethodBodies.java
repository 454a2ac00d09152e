package io.stubwright.processor.read.compiler;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * What the methods of a class do. It proves that something which generated code can call does the
 * same as the private field or creator that Jackson would use.
 */
public final class MethodBodies {
  private static final int MAJOR_VERSION_OFFSET = 6;

  private final Symbols symbols;
  private final Map<String, Map<String, Trace>> classes = new HashMap<>();

  public MethodBodies(Symbols symbols) {
    this.symbols = symbols;
  }

  /** Whether its class file can be read, which shows the initial values of fields too. */
  public boolean isCompiled(Element member) {
    return !symbols.isSource(Mirrors.owner(member)) && !of(Mirrors.owner(member)).isEmpty();
  }

  /** False for a method whose body cannot be seen, so that only its name tells what it does. */
  public boolean isKnown(Element method) {
    return isCompiled(method) || trace(method).isPresent();
  }

  public boolean onlyGets(Element method, Element field) {
    return Mirrors.owner(method).equals(Mirrors.owner(field))
        && plain(method)
            .filter(trace -> trace.assigned.isEmpty())
            .filter(trace -> trace.returned.equals("field:" + Mirrors.name(field)))
            .isPresent();
  }

  public boolean onlySets(Element method, Element field) {
    return Mirrors.owner(method).equals(Mirrors.owner(field))
        && fieldSetBy(method).filter(Mirrors.name(field)::equals).isPresent();
  }

  /** The field of its class that a method puts its argument in, if it does nothing else. */
  public Optional<String> fieldSetBy(Element method) {
    return plain(method)
        .filter(
            trace ->
                trace.guarded.isEmpty()
                    && List.copyOf(trace.assigned.values()).equals(List.of("0")))
        .flatMap(trace -> trace.assigned.keySet().stream().findFirst());
  }

  /** Whether it may give the field a value that is not null. */
  public boolean fills(Element method, Element field) {
    return trace(method).filter(trace -> trace.filled.contains(Mirrors.name(field))).isPresent();
  }

  /** The fields that a constructor sets, if it does nothing else. */
  public Optional<Set<String>> fieldsSetBy(Element constructor) {
    return plain(constructor).map(trace -> trace.assigned.keySet());
  }

  /** The one field that a constructor puts this argument in as it is, if it does nothing else. */
  public Optional<String> fieldOf(ExecutableElement constructor, int argument) {
    List<String> fields =
        plain(constructor).filter(trace -> trace.guarded.isEmpty()).stream()
            .flatMap(trace -> trace.assigned.entrySet().stream())
            .filter(entry -> entry.getValue().equals(Integer.toString(argument)))
            .map(Map.Entry::getKey)
            .toList();
    return fields.stream().findFirst().filter(field -> fields.size() == 1);
  }

  /**
   * If a static method only hands its arguments to a constructor of its class with the same
   * parameters: the positions of those that it treats in another way when they are null.
   */
  public Optional<Set<Integer>> handsOn(ExecutableElement factory) {
    String owner = binaryName(Mirrors.owner(factory));
    List<Integer> all = IntStream.range(0, factory.getParameters().size()).boxed().toList();
    String parameters = Mirrors.key(factory).substring(Mirrors.name(factory).length());
    return plain(factory)
        .filter(
            trace ->
                trace.returned.startsWith("new:" + owner + "(")
                    && trace.returned.endsWith("V" + all))
        .filter(
            trace ->
                key("", trace.returned.substring(trace.returned.indexOf('(')))
                    .equals(dotted(parameters)))
        .map(trace -> trace.guarded);
  }

  /** Whether reflection would see the names of its parameters, as sources are taken to let it. */
  public boolean namesParameters(Element creator) {
    return symbols.isSource(Mirrors.owner(creator))
        || trace(creator).map(trace -> trace.namesParameters).orElse(true);
  }

  private Optional<Trace> plain(Element method) {
    return trace(method).filter(trace -> trace.isPlain);
  }

  private Optional<Trace> trace(Element method) {
    return Optional.ofNullable(of(Mirrors.owner(method)).get(dotted(Mirrors.key(method))));
  }

  private Map<String, Trace> of(TypeElement type) {
    return classes.computeIfAbsent(
        binaryName(type),
        name ->
            symbols.isSource(type)
                ? ofSource(type)
                : symbols
                    .resource(type, name + ".class")
                    .map(MethodBodies::parse)
                    .orElse(Map.of()));
  }

  private Map<String, Trace> ofSource(TypeElement type) {
    if (symbols.language().members(type).isPresent()) {
      // The source is a stub of kapt's, whose methods all return null or zero.
      return Map.of();
    }
    try {
      return SourceTraces.of(symbols, type).entrySet().stream()
          .collect(Collectors.toMap(entry -> dotted(entry.getKey()), Map.Entry::getValue));
    } catch (NoClassDefFoundError noCompilerModule) {
      // ECJ can run where the JDK's own parser is missing.
      return Map.of();
    }
  }

  private String binaryName(TypeElement type) {
    return symbols.elements().getBinaryName(type).toString().replace('.', '/');
  }

  private static Map<String, Trace> parse(byte[] bytes) {
    // ASM refuses versions newer than itself, though the instructions do not change.
    bytes[MAJOR_VERSION_OFFSET] = 0;
    bytes[MAJOR_VERSION_OFFSET + 1] = (byte) Opcodes.V17;
    Map<String, Trace> traces = new HashMap<>();
    ClassVisitor methods =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access,
              String name,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            if ((access & Opcodes.ACC_SYNTHETIC) != 0) {
              return null;
            }
            Trace trace = new Trace((access & Opcodes.ACC_STATIC) != 0, descriptor);
            traces.put(key(name, descriptor), trace);
            return trace;
          }
        };
    new ClassReader(bytes).accept(methods, ClassReader.SKIP_FRAMES);
    return traces;
  }

  private static String key(String name, String descriptor) {
    return dotted(
        Arrays.stream(Type.getArgumentTypes(descriptor))
            .map(Type::getClassName)
            .collect(Collectors.joining(",", name + "(", ")")));
  }

  private static String dotted(String name) {
    return name.replace('$', '.');
  }
}
