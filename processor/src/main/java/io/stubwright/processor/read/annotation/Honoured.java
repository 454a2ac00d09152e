package io.stubwright.processor.read.annotation;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * What some reader honours of one of Jackson's annotations. Several readers may each honour a part
 * of the same one. An attribute that is left at its default needs no entry.
 *
 * @param attributes those that are honoured or change nothing, with their allowed values; an empty
 *     set allows any
 * @param onMembers false where Jackson also takes it on one property, and the reader does not
 */
record Honoured(String annotation, Map<String, Set<String>> attributes, boolean onMembers) {
  /** The annotation with any value for these attributes. */
  static Honoured of(String annotation, String... attributes) {
    Honoured all = new Honoured(annotation, Map.of(), true);
    for (String attribute : attributes) {
      all = all.with(attribute);
    }
    return all;
  }

  Honoured with(String attribute, String... values) {
    Map<String, Set<String>> more = new HashMap<>(attributes);
    more.put(attribute, Set.of(values));
    return new Honoured(annotation, more, onMembers);
  }

  Honoured onClassesOnly() {
    return new Honoured(annotation, attributes, false);
  }

  boolean allows(String attribute, Object value) {
    Set<String> values = attributes.get(attribute);
    return values != null && (values.isEmpty() || values.contains(value.toString()));
  }
}
