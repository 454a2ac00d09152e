package io.stubwright.processor.read.diagnostic;

import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Where a mistake would be reported.
 *
 * @param element the nearest element that is in the sources, and so has a line
 * @param path the way there from the service, such as {@code Shop.place(order).items[]}
 * @param isSource tells the elements that have a line from those of a jar
 * @param owner the class of the model that is being read; null in a method's own signature
 * @param used the type whose use is being read, if one is
 */
public record Site(
    Element element,
    String path,
    Predicate<Element> isSource,
    @Nullable Owner owner,
    @Nullable TypeMirror used) {

  /** A class of the model, and the path that leads to it. */
  public record Owner(TypeElement type, String path) {}

  public Site(Element element, String path, Predicate<Element> isSource) {
    this(element, path, isSource, null, null);
  }

  /** One step further, at the same element. */
  public Site then(String step) {
    return withPath(path + step);
  }

  /** One step further, at that element if it has a line. */
  public Site at(Element next, String step) {
    return new Site(isSource.test(next) ? next : element, path + step, isSource, owner, used);
  }

  public Site withPath(String other) {
    return new Site(element, other, isSource, owner, used);
  }

  /** The same place, as the start of this class's declaration. */
  public Site inside(TypeElement type) {
    return new Site(element, path, isSource, new Owner(type, path), null);
  }

  /** The same place, where this type is used. */
  public Site using(@Nullable TypeMirror type) {
    return new Site(element, path, isSource, owner, type);
  }

  /** The Java name of the owner's member that this is in; empty for the class as a whole. */
  public String member() {
    return owner == null || !path.startsWith(owner.path() + ".")
        ? ""
        : path.substring(owner.path().length() + 1).replaceFirst("[.\\[(<].*", "");
  }
}
