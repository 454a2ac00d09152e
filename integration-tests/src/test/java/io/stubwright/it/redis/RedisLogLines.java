package io.stubwright.it.redis;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.LoggerFactory;

/** What the module and Lettuce log while this is open, the module's debug lines and stacks too. */
class RedisLogLines extends AppenderBase<ILoggingEvent> implements AutoCloseable {
  private final Queue<String> lines = new ConcurrentLinkedQueue<>();
  private final Logger module = (Logger) LoggerFactory.getLogger("io.stubwright.redis");
  private final Logger lettuce = (Logger) LoggerFactory.getLogger("io.lettuce");

  RedisLogLines() {
    start();
    module.setLevel(Level.DEBUG);
    module.addAppender(this);
    lettuce.addAppender(this);
  }

  List<String> containing(String text) {
    return lines.stream().filter(line -> line.contains(text)).toList();
  }

  @Override
  protected void append(ILoggingEvent event) {
    lines.add(event.getFormattedMessage() + ThrowableProxyUtil.asString(event.getThrowableProxy()));
  }

  @Override
  public void close() {
    module.setLevel(null);
    module.detachAppender(this);
    lettuce.detachAppender(this);
  }
}
