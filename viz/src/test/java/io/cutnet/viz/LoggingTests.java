package io.cutnet.viz;

import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library brings nothing that would take over its host's logging. */
class LoggingTests {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "org/slf4j/impl/StaticLoggerBinder.class",
        "META-INF/services/org.slf4j.spi.SLF4JServiceProvider",
        "org/apache/commons/logging/LogFactory.class",
        "org/apache/log4j/Logger.class"
      })
  void noBackEndOrBridgeIsOnTheClassPath(String resource) {
    assertNull(ClassLoader.getSystemResource(resource));
  }
}
