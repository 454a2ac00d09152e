package io.stubwright.it.release;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Compiled classes with one version of Stubwright. All programs share the tests' libraries. */
final class Program extends URLClassLoader {
  private final boolean hidesToday;

  private Program(String name, boolean hidesToday, Path... folders) throws MalformedURLException {
    super(name, new URL[0], Program.class.getClassLoader());
    this.hidesToday = hidesToday;
    for (Path folder : folders) {
      addURL(folder.toUri().toURL());
    }
  }

  static Program onToday(String name, Path classes) throws MalformedURLException {
    return new Program(name, false, classes);
  }

  /** Finds Stubwright only in these folders. */
  static Program apartFromToday(String name, Path... folders) throws MalformedURLException {
    return new Program(name, true, folders);
  }

  Object create(String className) throws ReflectiveOperationException {
    return loadClass(className).getConstructor().newInstance();
  }

  static Object call(Object target, String name, Object... arguments) throws Throwable {
    Method method =
        Stream.of(target.getClass().getMethods())
            .filter(candidate -> candidate.getName().equals(name))
            .findFirst()
            .orElseThrow();
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!hidesToday || !name.startsWith("io.stubwright.")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  @Override
  public URL getResource(String name) {
    return hidesToday && name.startsWith("io/stubwright/")
        ? findResource(name)
        : super.getResource(name);
  }

  @Override
  public String toString() {
    return getName();
  }
}
