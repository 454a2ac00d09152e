/** Hands Jackson the types that only it can bind. */
@org.jspecify.annotations.NullMarked
module io.stubwright.jackson {
  requires transitive io.stubwright;
  requires static com.fasterxml.jackson.databind;
  requires org.slf4j;

  exports io.stubwright.jackson;
}
