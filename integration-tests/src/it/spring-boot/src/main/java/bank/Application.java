package bank;

import io.stubwright.spring.RpcEndpointCustomizer;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import org.slf4j.MDC;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@SpringBootApplication
public class Application implements WebMvcConfigurer {
  public static void main(String[] args) {
    SpringApplication.run(Application.class, args);
  }

  @Override
  public void addCorsMappings(CorsRegistry registry) {
    registry.addMapping("/rpc").allowedOrigins("https://app.example.com");
  }

  @Bean
  RpcEndpointCustomizer topics() {
    return (path, endpoint) ->
        endpoint.subscriptions((session, pattern) -> session.principal().isPresent());
  }

  @Bean
  Filter tracing() {
    return (request, response, chain) -> {
      String trace = ((HttpServletRequest) request).getHeader("X-Trace");
      try (MDC.MDCCloseable unused = MDC.putCloseable("trace", trace)) {
        chain.doFilter(request, response);
      }
    };
  }
}
