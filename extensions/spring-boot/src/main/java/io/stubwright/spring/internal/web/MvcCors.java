package io.stubwright.spring.internal.web;

import java.util.Map;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.cors.UrlBasedCorsConfigurationSource;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Reads {@code WebMvcConfigurer.addCorsMappings}, which Spring applies only to its own servlet. */
public final class MvcCors {
  public static final boolean HAS_MVC =
      ClassUtils.isPresent(
          "org.springframework.web.servlet.DispatcherServlet", MvcCors.class.getClassLoader());

  private MvcCors() {}

  public static CorsConfigurationSource of(ListableBeanFactory beans) {
    UrlBasedCorsConfigurationSource source = new UrlBasedCorsConfigurationSource();
    source.setCorsConfigurations(HAS_MVC ? new Mappings().of(beans) : Map.of());
    return source;
  }

  private static final class Mappings extends CorsRegistry {
    Map<String, CorsConfiguration> of(ListableBeanFactory beans) {
      beans
          .getBeanProvider(WebMvcConfigurer.class)
          .orderedStream()
          .forEach(configurer -> configurer.addCorsMappings(this));
      return getCorsConfigurations();
    }
  }
}
