package io.stubwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import java.lang.reflect.Proxy;
import java.util.Locale;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the processor did not foresee is an error at the service, and stops no other service. */
class CrashTest {
  @ParameterizedTest
  @ValueSource(
      classes = {ClassCastException.class, StackOverflowError.class, NoSuchMethodError.class})
  void isAnErrorAtEachServiceThatMeetsIt(Class<? extends Throwable> failure) {
    Compilation compilation =
        Compiler.javac()
            .withProcessors(new WithFailingFiler(failure))
            .compile(
                Sources.shop("\n@RpcService interface Shop {}\n@RpcService interface Till {}"));

    assertThat(compilation.errors())
        .map(error -> error.getLineNumber() + " " + error.getMessage(Locale.ROOT))
        .satisfiesExactly(
            error ->
                assertThat(error)
                    .startsWith("2 [stubwright:internal-error] shop.Shop: " + failure.getName())
                    .contains("at "),
            error -> assertThat(error).startsWith("3 [stubwright:internal-error] shop.Till: "));
  }

  private static final class WithFailingFiler extends AbstractProcessor {
    private final StubwrightProcessor real = new StubwrightProcessor();
    private final Class<? extends Throwable> failure;

    WithFailingFiler(Class<? extends Throwable> failure) {
      this.failure = failure;
    }

    @Override
    public synchronized void init(ProcessingEnvironment environment) {
      super.init(environment);
      ClassLoader loader = getClass().getClassLoader();
      Object filer =
          Proxy.newProxyInstance(
              loader,
              new Class<?>[] {Filer.class},
              (self, method, arguments) -> {
                throw failure.getConstructor().newInstance();
              });
      real.init(
          (ProcessingEnvironment)
              Proxy.newProxyInstance(
                  loader,
                  new Class<?>[] {ProcessingEnvironment.class},
                  (self, method, arguments) ->
                      method.getName().equals("getFiler")
                          ? filer
                          : method.invoke(environment, arguments)));
    }

    @Override
    public Set<String> getSupportedAnnotationTypes() {
      return real.getSupportedAnnotationTypes();
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return real.getSupportedSourceVersion();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      real.process(annotations, round);
      return false;
    }
  }
}
