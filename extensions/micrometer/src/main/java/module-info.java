/** Metrics and traces through Micrometer. */
@org.jspecify.annotations.NullMarked
// Micrometer's jars have no descriptors.
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module io.stubwright.micrometer {
  requires transitive io.stubwright;
  requires transitive micrometer.core;
  requires transitive micrometer.observation;
  requires micrometer.commons;

  exports io.stubwright.micrometer;
}
