package io.stubwright.processor.read;

import javax.lang.model.element.Element;

/**
 * Where the reading stands.
 *
 * @param element the nearest element that is in the sources, and so has a line
 * @param path the way there from the service, such as {@code Shop.place(order).items[]}
 */
record Site(Element element, String path) {
  Site then(String step) {
    return new Site(element, path + step);
  }
}
