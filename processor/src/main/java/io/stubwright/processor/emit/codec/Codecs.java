package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.codec.object.StructCode;
import io.stubwright.processor.emit.codec.value.CodecClasses;
import io.stubwright.processor.emit.codec.value.DefaultCode;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Identifiers;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.ServiceNames;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.CodecLinks;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.Tagging;
import io.stubwright.processor.model.TypeLabels;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Inspection;
import io.stubwright.processor.model.service.Service;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * The class that holds a service's codecs. Each type gets a nested class when it is first asked
 * for, so that a program loads only the codecs that it uses and no class grows with the service.
 */
public final class Codecs implements CodecClasses {
  /** Leaves room for the outer name within the 255 bytes of a file name. */
  private static final int LONGEST_LABEL = 70;

  private record Pending(ClassName name, TypeSpec.Builder type, Consumer<ValueCode> fill) {}

  private final Service service;
  private final Catalog catalog;
  private final FallbackCode fallback;
  private final List<SharedCodecs> shared = new ArrayList<>();
  private final ServiceNames serviceNames;
  private final JavaTypes types;
  private final DefaultCode defaults;
  private final Identifiers names;
  private final Map<Object, ClassName> classes = new HashMap<>();
  private final Map<List<TypeName>, Object> firstKeys = new HashMap<>();
  private final Deque<Pending> pending = new ArrayDeque<>();
  private final Map<ClassName, Set<String>> tagsOfVariants = new HashMap<>();

  /** Takes the codecs of the services that share theirs with this one. */
  public Codecs(Service service, ServiceNames serviceNames, JavaTypes types, List<Codecs> parents) {
    this.service = service;
    this.catalog = service.catalog();
    this.fallback = new FallbackCode(types, serviceNames.generated(ServiceNames.CODECS));
    this.serviceNames = serviceNames;
    this.types = types;
    this.names =
        serviceNames.nestedClasses(
            List.of(serviceNames.generated(ServiceNames.CODECS).simpleName()));
    this.defaults = new DefaultCode(catalog, types, this);
    for (Declaration declaration : catalog.declarations().values()) {
      if (declaration instanceof Declaration.Union union) {
        for (Declaration.Variant variant : union.variants()) {
          // An empty name stands for a union that has no tag.
          tagsOfVariants
              .computeIfAbsent(variant.type().name(), k -> new TreeSet<>())
              .add(
                  union.tagging().style() == Tagging.Style.PROPERTY
                      ? union.tagging().member()
                      : "");
        }
      }
    }
    for (Codecs parent : parents) {
      if (bindAlike(service.fallback(), parent.service.fallback())
          && service.mode() == parent.service.mode()) {
        shared.add(
            new SharedCodecs(
                catalog,
                parent.catalog,
                parent,
                name -> parent.tagsOf(name).containsAll(tagsOf(name))));
      }
    }
    service.sharing().offered().forEach(this::instanceOf);
  }

  private static boolean bindAlike(
      Service.@Nullable Fallback one, Service.@Nullable Fallback other) {
    return one == null ? other == null : (other != null && one.bindsLike(other));
  }

  @Override
  public ClassName classOf(WireType type) {
    Object key = type instanceof WireType.Custom custom ? keyOf(custom) : type;
    shared.forEach(
        theirs -> theirs.classOf(type, key).ifPresent(name -> classes.putIfAbsent(key, name)));
    ClassName name = classes.get(key);
    if (name == null) {
      name = allocate(key, TypeUse.of(type), "Json");
      TypeSpec.Builder holder = Java.holder(name.simpleName());
      pending.add(new Pending(name, holder, values -> fill(type, values)));
    }
    return name;
  }

  /** The class that this service uses for the key, if it uses one. */
  Optional<ClassName> existing(Object key) {
    return Optional.ofNullable(classes.get(key));
  }

  /** The statement by which a dispatcher or client finds a model that Jackson must not bind. */
  public CodeBlock checkFallback() {
    return service.fallback() == null
        ? CodeBlock.of("")
        : CodeBlock.of(
            "$T.$L();\n", serviceNames.generated(ServiceNames.CODECS), FallbackCode.CHECK);
  }

  /** A codec that is a part of itself has the key under which it was first met. */
  private Object keyOf(WireType.Custom custom) {
    List<TypeName> codec = List.of(custom.codec(), types.made(custom).box());
    Object own = List.of(codec, custom.links().parts(), custom.links().variables());
    Object first = firstKeys.computeIfAbsent(codec, unused -> own);
    return custom.links().kind() == CodecLinks.Kind.RECURSIVE ? first : own;
  }

  @Override
  public CodeBlock instanceOf(TypeUse use) {
    if (use.is(ScalarKind.JSON_NODE) && !use.nullable()) {
      return CodeBlock.of("$T.INSTANCE", SpiTypes.NODE_CODEC);
    }
    ClassName name = classes.get(use);
    if (name == null) {
      name = allocate(use, use, "Codec");
      TypeSpec.Builder type = TypeSpec.classBuilder(name).addModifiers(Modifier.FINAL);
      ClassName self = name;
      pending.add(new Pending(name, type, values -> implement(use, self, values)));
    }
    return CodeBlock.of("$T.INSTANCE", name);
  }

  @Override
  public ClassName helper(Object key, String wish, BiConsumer<ClassName, ValueCode> fill) {
    ClassName name = classes.get(key);
    if (name == null) {
      ClassName self = serviceNames.generated(ServiceNames.CODECS).nestedClass(names.take(wish));
      classes.put(key, self);
      pending.add(new Pending(self, Java.holder(self.simpleName()), v -> fill.accept(self, v)));
      return self;
    }
    return name;
  }

  /** Writes the code for values inside the given generated class. */
  public ValueCode valuesIn(TypeSpec.Builder owner) {
    return new ValueCode(catalog, types, this, owner);
  }

  public DefaultCode defaults() {
    return defaults;
  }

  @Override
  public Optional<CodeBlock> anyObject() {
    return Optional.ofNullable(service.fallback())
        .map(unused -> fallback.binding(ClassName.OBJECT));
  }

  @Override
  public List<WireType.Named> annotatedEnums() {
    return catalog.declarations().values().stream()
        .filter(Declaration::isAnnotatedEnum)
        .filter(declaration -> declaration.head().name().equals(declaration.head().javaClass()))
        .map(declaration -> new WireType.Named(declaration.head().name(), List.of()))
        .toList();
  }

  /** The members by which unions tell this class from its siblings. */
  private Set<String> tagsOf(ClassName variant) {
    return tagsOfVariants.getOrDefault(variant, Set.of());
  }

  public TypeSpec.Builder build() {
    TypeSpec.Builder outer =
        Java.holder(serviceNames.generated(ServiceNames.CODECS).simpleName())
            .addJavadoc("Reads and writes the types of {@link $T}.\n", serviceNames.serviceType());
    for (Pending next = pending.poll(); next != null; next = pending.poll()) {
      next.fill().accept(valuesIn(next.type()));
      TypeSpec nested = next.type().addModifiers(Modifier.STATIC).build();
      outer.addType(
          service.sharing().offered().isEmpty() ? nested : SharedCodecs.published(nested));
    }
    if (service.fallback() != null) {
      CodeBlock.Builder checks = CodeBlock.builder();
      shared.forEach(theirs -> checks.add(theirs.codecs().checkFallback()));
      fallback.finish(outer, service.fallback(), checks.build());
    }
    return outer;
  }

  private ClassName allocate(Object key, TypeUse use, String suffix) {
    List<String> words = TypeLabels.words(use, ClassName::simpleName);
    String label = String.join("Of", words);
    label = label.substring(0, Math.min(label.length(), LONGEST_LABEL));
    ClassName name =
        serviceNames.generated(ServiceNames.CODECS).nestedClass(names.take(label + suffix));
    classes.put(key, name);
    return name;
  }

  private void fill(WireType type, ValueCode values) {
    if (type instanceof WireType.Scalar scalar) {
      FormatCode.emit(types, this, values, scalar);
    } else if (type instanceof WireType.Sequence sequence) {
      new ContainerCode(catalog, types, values).sequence(sequence);
    } else if (type instanceof WireType.Dictionary map) {
      new ContainerCode(catalog, types, values).dictionary(map);
    } else if (type instanceof WireType.Custom custom && custom.isHanded()) {
      Inspection inspection = Objects.requireNonNull(service.fallback()).inspection();
      fallback.bind(
          values,
          custom,
          new InspectionCode(catalog, types, this, inspection).of(custom),
          new InspectionCode(catalog, types, this, inspection.ofResults()).of(custom));
    } else if (type instanceof WireType.Custom custom) {
      CustomCode.emit(types, this, values, custom);
    } else {
      WireType.Named named = (WireType.Named) type;
      Declaration declaration = catalog.resolve(named.stripped());
      if (declaration instanceof Declaration.Struct struct) {
        new StructCode(catalog, serviceNames, types, defaults, values, named, struct)
            .emit(tagsOf(named.name()));
      } else if (declaration instanceof Declaration.Union union) {
        new UnionCode(catalog, types, this, values, named, union).emit();
      } else if (declaration instanceof Declaration.Enumeration enumeration) {
        EnumCode.emit(values, types.className(named.name()), enumeration);
        if (!enumeration.isPlain()) {
          new WrapperCode(catalog, types, values, named).emit(enumeration);
        }
      } else {
        new WrapperCode(catalog, types, values, named).emit((Declaration.Wrapper) declaration);
      }
    }
  }

  private void implement(TypeUse use, ClassName self, ValueCode values) {
    TypeName type = types.exact(use).box();
    TypeUse boxed =
        use.type() instanceof WireType.Scalar scalar ? use.withType(scalar.boxed()) : use;
    values
        .owner()
        .addSuperinterface(ParameterizedTypeName.get(SpiTypes.CODEC, type))
        .addField(
            FieldSpec.builder(self, "INSTANCE", Modifier.STATIC, Modifier.FINAL)
                .initializer("new $T()", self)
                .build())
        .addMethod(
            Java.override("read")
                .returns(type)
                .addParameter(SpiTypes.READER, "in")
                .addStatement("return $L", values.read(use, "value"))
                .build())
        .addMethod(
            Java.override("write")
                .addParameter(SpiTypes.WRITER, "out")
                .addParameter(type, "value")
                .addCode(values.write(boxed, Java.name("value"), "value"))
                .build());
  }
}
