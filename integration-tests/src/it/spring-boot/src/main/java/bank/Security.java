package bank;

import io.stubwright.Rule;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.cors.CorsConfiguration;

@Configuration
@EnableMethodSecurity
class Security {
  /** For pages: a session, a CSRF token, and Spring Security's CORS. */
  @Bean
  @Order(1)
  SecurityFilterChain pages(HttpSecurity http) throws Exception {
    CorsConfiguration friend = new CorsConfiguration().applyPermitDefaultValues();
    friend.setAllowedOrigins(List.of("https://friend.example"));
    friend.setAllowCredentials(true);
    return http.securityMatcher("/web/**")
        .cors(cors -> cors.configurationSource(request -> friend))
        .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
        .httpBasic(
            basic -> basic.securityContextRepository(new HttpSessionSecurityContextRepository()))
        .build();
  }

  @Bean
  SecurityFilterChain programs(HttpSecurity http) throws Exception {
    return http.authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
        .cors(Customizer.withDefaults())
        .httpBasic(Customizer.withDefaults())
        .csrf(csrf -> csrf.ignoringRequestMatchers("/rpc"))
        .sessionManagement(
            session -> session.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .build();
  }

  @Bean
  UserDetailsService users() {
    // With the default encoder, the first log-in would rehash them at a high cost.
    InMemoryUserDetailsManager users =
        new InMemoryUserDetailsManager(
            User.withUsername("ada").password("{noop}secret").roles("USER").build(),
            User.withUsername("root").password("{noop}secret").roles("ADMIN").build());
    return users::loadUserByUsername;
  }

  @Bean
  Rule admins() {
    return Rule.has("roles", "ADMIN");
  }

  @RestController
  static class Tokens {
    @GetMapping("/web/csrf")
    String csrf(CsrfToken token) {
      return token.getToken();
    }
  }
}
