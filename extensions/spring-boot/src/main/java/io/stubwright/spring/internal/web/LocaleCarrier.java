package io.stubwright.spring.internal.web;

import io.stubwright.RpcThreadContext;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.i18n.SimpleTimeZoneAwareLocaleContext;
import org.springframework.context.i18n.TimeZoneAwareLocaleContext;

/** Carries the locale and time zone of {@link LocaleContextHolder}. */
public final class LocaleCarrier implements RpcThreadContext {
  @Override
  public Snapshot capture() {
    LocaleContext captured = copy(LocaleContextHolder.getLocaleContext());
    return () -> {
      LocaleContext before = LocaleContextHolder.getLocaleContext();
      LocaleContextHolder.setLocaleContext(captured);
      return () -> LocaleContextHolder.setLocaleContext(before);
    };
  }

  /** The original may read the request, which a WebSocket outlives. */
  private static @Nullable LocaleContext copy(@Nullable LocaleContext context) {
    if (context == null) {
      return null;
    }
    TimeZone zone =
        context instanceof TimeZoneAwareLocaleContext aware ? aware.getTimeZone() : null;
    return new SimpleTimeZoneAwareLocaleContext(context.getLocale(), zone);
  }
}
