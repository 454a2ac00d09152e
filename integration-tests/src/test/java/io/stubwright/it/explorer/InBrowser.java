package io.stubwright.it.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** One browser for a class of tests, each of which fails on a script error or a policy breach. */
abstract class InBrowser {
  static final String ADA = "Authorization: Bearer it's-ada";
  static Browser browser;

  final Bank bank = new Bank();

  @BeforeAll
  static void startBrowser() {
    browser = Browser.start();
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void useAWideScreen() {
    browser.emulate(1360, 1000, "light");
  }

  @AfterEach
  void thePageHasNoComplaints() {
    assertThat(browser.complaints()).isEmpty();
  }

  static void send(String verdict) {
    browser.find("#send").click();
    browser.awaitText("#status", verdict, " ms");
  }

  /** Opens a served or sent method from the list. */
  static void choose(String method) {
    browser.find("nav a[href$='=" + method + "']").click();
    browser.awaitText("#reference h2", method);
  }

  static void switchToWebSocket() {
    browser.find("#websocket").click();
    browser.awaitText("#state .badge:not(.warm, .bad)", "connected");
  }

  /** Answers the first call from the server that waits. */
  static void answer(String json) {
    browser.awaitText("#asked", "waiting");
    browser.type(".answer textarea", json);
    browser.find(".answer button").click();
  }

  /** Takes the pattern that the document suggests. */
  static void subscribeToRates() {
    browser.find("#subscribe").click();
    browser.awaitText("#patterns", "rates.*");
  }
}
