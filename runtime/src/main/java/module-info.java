/** Annotations, the endpoint and the protocol engine that every transport shares. */
@org.jspecify.annotations.NullMarked
module io.stubwright {
  requires transitive org.jspecify;
  requires transitive tools.jackson.databind;
  requires org.slf4j;

  exports io.stubwright;
  exports io.stubwright.spi;
}
