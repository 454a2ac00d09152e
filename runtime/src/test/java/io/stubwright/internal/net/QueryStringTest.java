package io.stubwright.internal.net;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QueryStringTest {
  @Test
  void decodesInOrderAndKeepsTheFirstOfARepeatedName() {
    assertThat(QueryString.decode("a=x+y%2B%C3%A9&&flag&b=1=2&a=late"))
        .containsExactly(entry("a", "x y+é"), entry("flag", ""), entry("b", "1=2"));
    assertThat(QueryString.decode(null)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"token=%", "token=%zz", "token=%E9", "token=€"})
  void namesTheParameterThatIsMalformed(String query) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> QueryString.decode(query))
        .withMessage("the query parameter \"token\" is not percent-encoded UTF-8");
  }
}
