package io.stubwright.it.objects;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.spi.Dispatcher;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;

/** The shapes, compiled for one Jackson, with services that saw them in source and as classes. */
final class Compiled {
  /**
   * A service with one echoing method for each of its shapes.
   *
   * @param isHanded whether each is the member "value" of a class that only the fallback can bind
   */
  record Service(String name, List<Shape> shapes, boolean isHanded) {}

  private static final String HANDED =
      """
      package models;
      public final class Handed<V> {
        public V value;
        @com.fasterxml.jackson.annotation.JsonCreator private Handed() {}
      }
      """;

  private static final Map<Integer, Compiled> BY_JACKSON = new HashMap<>();

  final int jackson;
  final List<Service> services = new ArrayList<>();

  private final Path folder;
  private final ClassLoader loader;

  /** Compiles once for all tests. */
  static synchronized Compiled of(int jackson) throws IOException {
    if (!BY_JACKSON.containsKey(jackson)) {
      Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "shapes");
      BY_JACKSON.put(jackson, new Compiled(jackson, folder));
    }
    return BY_JACKSON.get(jackson);
  }

  private Compiled(int jackson, Path folder) throws IOException {
    this.jackson = jackson;
    this.folder = Files.createDirectories(folder.resolve("classes")).getParent();
    List<Shape> shapes =
        Shape.ALL.stream().filter(s -> !s.says("only", jackson == 2 ? "3" : "2")).toList();
    Files.writeString(
        folder.resolve("lombok.config"), "lombok.jacksonized.jacksonVersion += " + jackson);
    List<String> first = new ArrayList<>();
    for (Shape shape : shapes) {
      first.add(write(shape.name(), shape.source(jackson)));
    }
    first.addAll(services("Source", shapes, shape -> !shape.says("only", "jar")));
    first.add(write("models/Handed", HANDED));
    first.add(
        add(
            new Service(
                "models.Handing",
                shapes.stream().filter(shape -> !shape.says("only", "jar")).toList(),
                true),
            "JACKSON_" + jackson));
    compile(first);
    compile(services("Jar", shapes, shape -> !shape.says("only", "source")));
    URL[] classes = {folder.resolve("classes").toUri().toURL()};
    loader = new URLClassLoader(classes, Compiled.class.getClassLoader());
  }

  /** The folder of its document and its TypeScript. */
  Path described(Service service) {
    return folder.resolve("classes/META-INF/openrpc").resolve(service.name());
  }

  Class<?> load(String name) {
    try {
      return loader.loadClass(name);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  RpcEndpoint endpoint(Service service) {
    Class<?> api = load(service.name());
    Object echo = Proxy.newProxyInstance(loader, new Class<?>[] {api}, (self, m, args) -> args[0]);
    try {
      Object dispatcher = load(service.name() + "Dispatcher").getConstructor(api).newInstance(echo);
      return RpcEndpoint.builder().add((Dispatcher) dispatcher).build();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private List<String> services(String origin, List<Shape> all, Predicate<Shape> included)
      throws IOException {
    List<String> files = new ArrayList<>();
    // The strict rules need to be seen only once for each origin.
    for (String models : jackson == 2 ? List.of("JACKSON_2", "STRICT") : List.of("JACKSON_3")) {
      for (String home : List.of("api", "models")) {
        List<Shape> shapes =
            all.stream()
                .filter(included)
                .filter(shape -> shape.says("also", "near") == home.equals("models"))
                .filter(shape -> !models.equals("STRICT") || shape.says("also", "strict"))
                .toList();
        String name = home + "." + origin + models.replace("_", "");
        files.add(add(new Service(name, shapes, false), models));
      }
    }
    return files;
  }

  /** Returns the file of its source. */
  private String add(Service service, String models) throws IOException {
    services.add(service);
    String[] name = service.name().split("\\.", 2);
    String type = service.isHanded() ? "Handed<%1$s.T>" : "models.%1$s.T";
    String source =
        """
        package %s;
        @io.stubwright.RpcService(models = io.stubwright.Models.%s, mixins = {%s}%s)
        public interface %s {
        %s
        }
        """
            .formatted(
                name[0],
                models,
                service.shapes().stream()
                    .filter(Shape::hasMixin)
                    .map(shape -> "models." + shape.name() + ".Rules.class")
                    .collect(Collectors.joining(", ")),
                service.isHanded()
                    ? ", fallback = io.stubwright.jackson.Jackson" + jackson + "Fallback.class"
                    : "",
                name[1],
                service.shapes().stream()
                    .map(shape -> (type + " echo%1$s(" + type + " value);").formatted(shape.name()))
                    .collect(Collectors.joining("\n")));
    return write(name[0] + "/" + name[1], source);
  }

  private String write(String name, String source) throws IOException {
    Path file = folder.resolve(name + ".java");
    Files.createDirectories(file.getParent());
    return Files.writeString(file, source).toString();
  }

  /** Lombok, Immutables, AutoValue and Stubwright are all found on the class path. */
  private void compile(List<String> files) {
    String classes = folder.resolve("classes").toString();
    String path = System.getProperty("java.class.path") + File.pathSeparator + classes;
    List<String> arguments =
        new ArrayList<>(
            List.of("-parameters", "-Xlint:all,-processing,-path,-classfile", "-Werror"));
    arguments.addAll(List.of("-encoding", "UTF-8", "-implicit:none", "-d", classes));
    arguments.addAll(List.of("-s", folder.toString(), "-cp", path, "-processorpath", path));
    arguments.add("-Astubwright.typescript=" + (jackson == 2));
    arguments.addAll(files);
    StringWriter log = new StringWriter();
    PrintWriter out = new PrintWriter(log, true);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(out, out, arguments.toArray(String[]::new));
    assertThat(status).withFailMessage(log::toString).isZero();
  }
}
