package io.stubwright.processor.read.compiler;

import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.JavaFileManager;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/**
 * Answers questions about the types of one compile, alike on every compiler. It lasts from round to
 * round, and keeps names because elements do not outlast their round.
 */
public final class Symbols {
  private final ProcessingEnvironment environment;
  private final Set<String> sourceTypes = new HashSet<>();
  private final Set<String> newTypes = new HashSet<>();
  private final Map<String, ClassFile> classFiles = new HashMap<>();
  private final Map<String, Optional<TypeElement>> typesOfRound = new HashMap<>();
  private final Map<TypeElement, List<? extends Element>> membersOfRound = new HashMap<>();
  private final Function<Symbols, Language> languages;
  private @Nullable Language language;
  private boolean lastRound;

  public Symbols(ProcessingEnvironment environment, Function<Symbols, Language> languages) {
    this.environment = environment;
    this.languages = languages;
  }

  public void startRound(RoundEnvironment round) {
    lastRound = round.processingOver();
    typesOfRound.clear();
    membersOfRound.clear();
    language = null;
    newTypes.clear();
    ElementFilter.typesIn(round.getRootElements()).forEach(t -> newTypes.add(Mirrors.qualified(t)));
    sourceTypes.addAll(newTypes);
  }

  public Elements elements() {
    return environment.getElementUtils();
  }

  public ProcessingEnvironment environment() {
    return environment;
  }

  public Types types() {
    return environment.getTypeUtils();
  }

  /** What the classes that were not written in Java say. */
  public Language language() {
    if (language == null) {
      language = languages.apply(this);
    }
    return language;
  }

  /** The type of a member as this class or interface sees it. */
  public TypeMirror asMemberOf(TypeElement seer, Element member) {
    return member instanceof Language.StandIn
        ? member.asType()
        : types().asMemberOf((DeclaredType) seer.asType(), member);
  }

  public boolean isSealed(TypeElement type) {
    return Mirrors.has(type, Modifier.SEALED) || language().sealedSubclasses(type).isPresent();
  }

  /** The canonical names of a sealed class's direct subclasses. */
  public List<String> permittedSubclasses(TypeElement type) {
    return language()
        .sealedSubclasses(type)
        .orElseGet(() -> type.getPermittedSubclasses().stream().map(Mirrors::erased).toList());
  }

  /** The annotations of a synthetic constructor, by its descriptor and a parameter's position. */
  public List<AnnotationUse> onSynthetic(TypeElement type, String key) {
    return classFile(type).typeAnnotations(key).here();
  }

  public boolean isLastRound() {
    return lastRound;
  }

  public Optional<TypeElement> type(String canonicalName) {
    return typesOfRound.computeIfAbsent(
        canonicalName, name -> Optional.ofNullable(elements().getTypeElement(name)));
  }

  public boolean isSource(Element element) {
    return element instanceof PackageElement || sourceTypes.contains(topLevel(element));
  }

  /** Whether a message can be attached to it. */
  public boolean hasLine(Element element) {
    return isSource(element) && !(element instanceof Language.StandIn);
  }

  public boolean isSource(String topLevelName) {
    return sourceTypes.contains(topLevelName);
  }

  /** Whether this round is the first to see the element. */
  public boolean isNew(Element element) {
    return newTypes.contains(topLevel(element));
  }

  public boolean isSubtype(TypeMirror type, String className) {
    return type(className).filter(parent -> isSubtype(type, parent)).isPresent();
  }

  public boolean isSubtype(TypeMirror type, TypeElement parent) {
    Types types = types();
    return types.isSubtype(types.erasure(type), types.erasure(parent.asType()));
  }

  /** The type as that class or interface, with the type arguments that it gives it. */
  public Optional<DeclaredType> supertype(TypeMirror type, String className) {
    return Mirrors.erased(type).equals(className)
        ? Optional.of((DeclaredType) type)
        : types().directSupertypes(type).stream()
            .flatMap(parent -> supertype(parent, className).stream())
            .findFirst();
  }

  public boolean isChecked(TypeMirror exception) {
    return !isSubtype(exception, "java.lang.RuntimeException")
        && !isSubtype(exception, "java.lang.Error");
  }

  public boolean throwsChecked(Element element) {
    return element instanceof ExecutableElement method
        && method.getThrownTypes().stream().anyMatch(this::isChecked);
  }

  public boolean isDeprecated(Element element) {
    return Language.compiled(element).filter(elements()::isDeprecated).isPresent();
  }

  /** The members of a class in the order of its source. */
  public List<? extends Element> members(TypeElement type) {
    return language().members(type).orElseGet(() -> compiledMembers(type));
  }

  /** As the compiler has them, whichever language the class is written in. */
  public List<? extends Element> compiledMembers(TypeElement type) {
    return membersOfRound.computeIfAbsent(type, this::inOrderOfClassFile);
  }

  private List<? extends Element> inOrderOfClassFile(TypeElement type) {
    ClassFile file = classFile(type);
    List<? extends Element> members = type.getEnclosedElements();
    ParameterOwners.learn(members);
    return members.stream()
        .sorted(Comparator.comparingInt(member -> file.position(Mirrors.key(member))))
        .toList();
  }

  /** The class file of a type that is not being compiled. */
  ClassFile classFile(TypeElement type) {
    if (isSource(type) || Mirrors.isPlatform(type)) {
      return ClassFile.NONE;
    }
    return classFiles.computeIfAbsent(
        elements().getBinaryName(type).toString(),
        name ->
            resource(type, name.replace('.', '/') + ".class")
                .map(ClassFile::parse)
                .orElse(ClassFile.NONE));
  }

  /** The code of a class that came from where the compiled type did, by its internal name. */
  public Optional<ClassReader> classReader(TypeElement beside, String internalName) {
    return Mirrors.isPlatform(beside)
        ? Optional.empty()
        : resource(beside, internalName + ".class").map(ClassFile::reader);
  }

  /** A file from where the compiled type came. */
  public Optional<byte[]> resource(TypeElement beside, String path) {
    ModuleElement module = elements().getModuleOf(beside);
    Optional<byte[]> found = Optional.empty();
    if (module != null && !module.isUnnamed()) {
      found = read(StandardLocation.MODULE_PATH, module.getQualifiedName() + "/", path);
    }
    return found
        .or(() -> read(StandardLocation.CLASS_PATH, "", path))
        .or(() -> read(StandardLocation.CLASS_OUTPUT, "", path));
  }

  private Optional<byte[]> read(JavaFileManager.Location location, String module, String path) {
    try (InputStream in =
        environment.getFiler().getResource(location, module, path).openInputStream()) {
      return Optional.of(in.readAllBytes());
    } catch (IOException | RuntimeException notThere) {
      // Compilers differ in what they throw for a file or a location that they lack.
      return Optional.empty();
    }
  }

  private static String topLevel(Element element) {
    TypeElement type = Mirrors.owner(element);
    return type.getEnclosingElement() instanceof TypeElement outer
        ? topLevel(outer)
        : Mirrors.qualified(type);
  }
}
