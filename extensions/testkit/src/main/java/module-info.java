/** A JUnit Jupiter extension that calls an endpoint in process and catches undeclared errors. */
@org.jspecify.annotations.NullMarked
module io.stubwright.testkit {
  requires transitive io.stubwright;
  requires transitive org.junit.jupiter.api;

  exports io.stubwright.testkit;
}
