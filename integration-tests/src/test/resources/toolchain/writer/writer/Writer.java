package writer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/** Writes some types in the first round, and the one that they need in the second. */
@SupportedAnnotationTypes("late.Waiting.Generate")
public final class Writer extends AbstractProcessor {
  private int round;

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment environment) {
    round++;
    if (round == 1) {
      write("Round1", "record Round1(java.util.List<Round2> parts) {}");
      write("Parent", "interface Parent { void inherited(); }");
      write(
          "Failure",
          "@io.stubwright.RpcError(code = 7, message = \"No\") @SuppressWarnings(\"serial\")"
              + " class Failure extends RuntimeException {}");
    } else if (round == 2) {
      write("Round2", "record Round2(int number) {}");
    }
    return false;
  }

  private void write(String name, String source) {
    try (var out = processingEnv.getFiler().createSourceFile("late." + name).openWriter()) {
      out.write("package late; " + source);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
