package io.stubwright.processor.read.diagnostic;

import java.util.function.Predicate;
import javax.lang.model.element.Element;

/**
 * Where a mistake would be reported.
 *
 * @param element the nearest element that is in the sources, and so has a line
 * @param path the way there from the service, such as {@code Shop.place(order).items[]}
 * @param isSource tells the elements that have a line from those of a jar
 */
public record Site(Element element, String path, Predicate<Element> isSource) {
  /** One step further, at the same element. */
  public Site then(String step) {
    return withPath(path + step);
  }

  /** One step further, at that element if it has a line. */
  public Site at(Element next, String step) {
    return new Site(isSource.test(next) ? next : element, path + step, isSource);
  }

  public Site withPath(String other) {
    return new Site(element, other, isSource);
  }
}
