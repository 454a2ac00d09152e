package io.stubwright.spring.internal.discovery;

import io.stubwright.RpcService;
import io.stubwright.RpcTransport;
import io.stubwright.spi.Dispatcher;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.AnnotationVisitor;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;

/** Finds service interfaces, and the classes that the processor has written for them. */
public final class ServiceInterfaces {
  private static final String ANNOTATION = RpcService.class.descriptorString();

  private ServiceInterfaces() {}

  /**
   * The services that a class implements. One that it has only through another service is left out,
   * since that one serves its methods already.
   */
  static Set<Class<?>> of(Class<?> type) {
    Set<Class<?>> services = new LinkedHashSet<>();
    for (Class<?> implemented : type.getInterfaces()) {
      services.addAll(isService(implemented) ? Set.of(implemented) : of(implemented));
    }
    if (type.getSuperclass() != null) {
      services.addAll(of(type.getSuperclass()));
    }
    return services;
  }

  /** Reads the class file, because reflection does not see {@link RpcService}. */
  public static boolean isService(Class<?> type) {
    if (!type.isInterface() || type.getName().startsWith("java.")) {
      return false;
    }
    try (InputStream file = type.getResourceAsStream(ClassUtils.getClassFileName(type))) {
      return file != null && isAnnotated(new ClassReader(file));
    } catch (IOException unreadable) {
      throw new UncheckedIOException("Cannot read the class file of " + type.getName(), unreadable);
    }
  }

  static boolean hasDispatcher(Class<?> type) {
    return type.isInterface()
        && ClassUtils.isPresent(generatedName(type, "Dispatcher"), type.getClassLoader());
  }

  static Dispatcher dispatcher(Class<?> service, Object implementation) {
    return (Dispatcher) instantiate(generated(service, "Dispatcher"), service, implementation);
  }

  public static Class<?> clientClass(Class<?> service) {
    return generated(service, "Client");
  }

  public static Object client(Class<?> service, RpcTransport transport) {
    return instantiate(clientClass(service), RpcTransport.class, transport);
  }

  private static boolean isAnnotated(ClassReader file) {
    Set<String> annotations = new HashSet<>();
    file.accept(
        new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
          @Override
          public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
            annotations.add(descriptor);
            return null;
          }
        },
        ClassReader.SKIP_CODE);
    return annotations.contains(ANNOTATION);
  }

  private static Class<?> generated(Class<?> service, String suffix) {
    String name = generatedName(service, suffix);
    try {
      return ClassUtils.forName(name, service.getClassLoader());
    } catch (ClassNotFoundException missing) {
      throw new SetupException(
          "The class %s is missing, so Stubwright's annotation processor did not run on %s."
              .formatted(name, service.getName()),
          "In the module that holds the interface, add io.stubwright:stubwright-processor to"
              + " annotationProcessorPaths of maven-compiler-plugin, or to annotationProcessor in"
              + " Gradle. Then build from clean.");
    }
  }

  /** Those of a nested {@code Outer.Shop} start with {@code Outer_Shop}. */
  private static String generatedName(Class<?> service, String suffix) {
    Class<?> outer = service.getEnclosingClass();
    return outer == null
        ? service.getName() + suffix
        : generatedName(outer, "_" + service.getSimpleName() + suffix);
  }

  private static Object instantiate(Class<?> generated, Class<?> parameter, Object argument) {
    try {
      return BeanUtils.instantiateClass(generated.getDeclaredConstructor(parameter), argument);
    } catch (NoSuchMethodException foreign) {
      throw new SetupException(
          generated.getName() + " is not the class that Stubwright generates under this name.",
          "Rename it, and build with the annotation processor.");
    }
  }
}
