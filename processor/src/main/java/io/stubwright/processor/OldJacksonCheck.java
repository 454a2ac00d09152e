package io.stubwright.processor;

import javax.lang.model.util.Elements;

/**
 * Notices a {@code jackson-annotations} that is too old for Jackson 3.1. Jackson 2 and 3 share that
 * jar, so a BOM for Jackson 2, such as Spring Boot 3's, lowers its version.
 */
final class OldJacksonCheck {
  static final String NOTE =
      "[stubwright] jackson-annotations on the class path is older than 2.21, which Jackson 3"
          + " needs. Calls work, but printing a JsonNode or using a JsonMapper throws"
          + " NoClassDefFoundError. Set com.fasterxml.jackson.core:jackson-annotations to 2.21 or"
          + " later in the build's dependency management.";

  private static final String IN_EVERY_VERSION = "com.fasterxml.jackson.annotation.JsonProperty";
  private static final String SINCE_2_21 = "com.fasterxml.jackson.annotation.JsonSerializeAs";

  private OldJacksonCheck() {}

  static boolean isOldOnProcessorPath() {
    try {
      Class.forName(SINCE_2_21, false, OldJacksonCheck.class.getClassLoader());
      return false;
    } catch (ClassNotFoundException missing) {
      return true;
    }
  }

  static boolean isOldOnClassPath(Elements elements) {
    return elements.getTypeElement(IN_EVERY_VERSION) != null
        && elements.getTypeElement(SINCE_2_21) == null;
  }
}
