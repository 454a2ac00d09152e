package io.stubwright.processor;

import com.palantir.javapoet.JavaFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import javax.annotation.processing.Filer;
import javax.lang.model.element.Element;
import javax.tools.StandardLocation;

/** Writes files, each with the one originating element that Gradle's isolating mode wants. */
final class Output {
  private final Filer filer;
  private final Element origin;

  Output(Filer filer, Element origin) {
    this.filer = filer;
    this.origin = origin;
  }

  void sources(List<JavaFile> files) throws IOException {
    for (JavaFile file : files) {
      String prefix = file.packageName().isEmpty() ? "" : file.packageName() + ".";
      try (Writer out =
          filer.createSourceFile(prefix + file.typeSpec().name(), origin).openWriter()) {
        // JavaPoet writes in tiny pieces, which the compiler's writer does not buffer.
        out.write(file.toString());
      }
    }
  }

  void resources(Map<String, String> textByPath) throws IOException {
    for (Map.Entry<String, String> resource : textByPath.entrySet()) {
      resource(resource.getKey(), resource.getValue());
    }
  }

  /** In UTF-8, whatever the encoding of the sources. */
  void resource(String path, String text) throws IOException {
    try (OutputStream out =
        filer.createResource(StandardLocation.CLASS_OUTPUT, "", path, origin).openOutputStream()) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }
}
