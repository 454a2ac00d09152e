package io.stubwright.internal.value;

import io.stubwright.spi.ValueFormat.Feature;
import io.stubwright.spi.ValueFormat.Form;
import java.util.Locale;
import java.util.Set;
import java.util.TimeZone;

/**
 * What a {@code ValueFormat} says.
 *
 * @param jackson the major version whose spelling it is; 0 for strict models
 * @param pattern empty for none, as are the zone and the language
 */
public record Style(
    int jackson, Form form, String pattern, String zone, String language, Set<Feature> features) {
  public boolean isStrict() {
    return jackson == 0;
  }

  boolean has(Feature feature) {
    return features.contains(feature);
  }

  Locale locale() {
    return language.isEmpty() ? Locale.getDefault() : new Locale(language);
  }

  TimeZone timeZone() {
    return TimeZone.getTimeZone(zone.isEmpty() ? "UTC" : zone);
  }
}
