package io.stubwright.it.servlet;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** What a container shows for every error that it gets to handle. */
final class ErrorPage extends HttpServlet {
  static final String PATH = "/error";
  private static final long serialVersionUID = 1L;

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.getOutputStream().write("<h1>Sorry</h1>".getBytes(StandardCharsets.UTF_8));
  }
}
