package io.stubwright.http.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JdkVersionsTest {
  @ParameterizedTest
  @CsvSource({
    "17.0.16,false",
    "17.0.17,true",
    "20.0.2,false",
    "21,false",
    "21.0.7,false",
    "21.0.8+9-LTS,true",
    "23.0.2,false",
    "24,true",
    "25.0.1,true"
  })
  void knowsWhichHaveTheFixForGoAway(String version, boolean fixed) {
    assertThat(JdkVersions.survivesGoAway(Runtime.Version.parse(version))).isEqualTo(fixed);
  }
}
