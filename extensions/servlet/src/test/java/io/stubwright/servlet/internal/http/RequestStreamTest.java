package io.stubwright.servlet.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestStreamTest {
  private static final byte[] BODY = {'{', '}'};

  /** As Tomcat's over HTTP/2, when the last frame arrives while it is being asked. */
  private static class FinishedTooSoon extends ServletInputStream {
    private final ByteArrayInputStream bytes = new ByteArrayInputStream(BODY);
    private int asked;

    @Override
    public boolean isFinished() {
      return asked++ == 0 || bytes.available() == 0;
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setReadListener(ReadListener listener) {}

    @Override
    public int read() {
      return bytes.read();
    }

    @Override
    public int read(byte[] into, int from, int length) {
      return bytes.read(into, from, length);
    }
  }

  @Test
  void aBodyIsReadThoughTheContainerOnceCallsItFinished() throws IOException {
    assertThat(bodyOf(new FinishedTooSoon()).readAllBytes()).isEqualTo(BODY);
  }

  @ParameterizedTest
  @CsvSource({"0, true", "1, true", "2, false"})
  void onlyASecondNoMeansThatNothingCanBeRead(int noes, boolean readable) throws IOException {
    ServletInputStream in =
        new FinishedTooSoon() {
          private int asked;

          @Override
          public boolean isReady() {
            return asked++ >= noes;
          }
        };

    assertThat(bodyOf(in).isReadable()).isEqualTo(readable);
  }

  private RequestStream bodyOf(ServletInputStream in) throws IOException {
    Map<String, Object> answers =
        Map.of("getInputStream", in, "getMethod", "POST", "getContentLengthLong", 2L);
    Object request =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {HttpServletRequest.class},
            (proxy, method, arguments) -> answers.get(method.getName()));

    return new RequestStream((HttpServletRequest) request);
  }
}
