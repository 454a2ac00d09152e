package io.stubwright.servlet.internal.http;

import jakarta.servlet.ServletContext;

/** The library's shared threads, which linger for a few seconds after their last task. */
final class IdleThreads {
  private IdleThreads() {}

  /**
   * Gives the container's class loader to those that have inherited the loader of an application
   * that stops. Other applications may keep them busy, and they would hold on to all its classes.
   */
  static void detachFrom(ServletContext application) {
    ClassLoader stopping = application.getClassLoader();
    ClassLoader containers = application.getClass().getClassLoader();
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith("stubwright-")
          && thread.getContextClassLoader() == stopping) {
        thread.setContextClassLoader(containers);
      }
    }
  }
}
