package io.stubwright.spring.internal.transaction;

import io.stubwright.spring.RpcController;
import io.stubwright.spring.internal.discovery.Controllers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.interceptor.TransactionAttributeSource;

/** Checks the controllers' transactions once all beans exist. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(TransactionAttributeSource.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public class TransactionConfiguration {
  @Bean
  SmartInitializingSingleton stubwrightTransactionCheck(
      Controllers controllers, ObjectProvider<TransactionAttributeSource> sources) {
    Logger log = LoggerFactory.getLogger(RpcController.class);
    return () ->
        sources.stream()
            .map(TransactionTraps::new)
            .flatMap(traps -> controllers.all().stream().flatMap(traps::in))
            .distinct()
            .forEach(log::warn);
  }
}
