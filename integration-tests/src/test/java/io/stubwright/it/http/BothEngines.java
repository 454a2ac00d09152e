package io.stubwright.it.http;

import io.stubwright.http.RpcHttpEngine;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a class's tests once for each engine of the client. */
@ParameterizedClass
@EnumSource(BothEngines.Library.class)
abstract class BothEngines extends HttpFixture {
  @SuppressWarnings("ImmutableEnumChecker") // An engine is immutable.
  enum Library {
    JDK(RpcHttpEngine.jdk()),
    APACHE(RpcHttpEngine.apache());

    final RpcHttpEngine engine;

    Library(RpcHttpEngine engine) {
      this.engine = engine;
    }
  }

  @Parameter Library library;

  @Override
  final RpcHttpEngine engine() {
    return library.engine;
  }
}
