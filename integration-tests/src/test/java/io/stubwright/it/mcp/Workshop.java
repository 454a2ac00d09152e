package io.stubwright.it.mcp;

import io.stubwright.RpcError;
import io.stubwright.RpcReadOnly;
import io.stubwright.RpcRequires;
import io.stubwright.RpcService;
import io.stubwright.mcp.McpContent;
import jakarta.validation.constraints.Pattern;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Tools that take time, for the tests of progress, cancels and transports. */
@RpcService("workshop")
public interface Workshop {
  record Area(int squareMetres) {}

  record Label(
      @Pattern(regexp = "[\\w-.]+\\@[^]\\_]{1,2}\\-\\040}") String code,
      LocalDate keepsUntil,
      Instant checkedAt) {}

  @RpcError(code = 7, message = "The saw is jammed")
  final class Jammed extends Exception {
    private static final long serialVersionUID = 1L;
  }

  /** Measures a board. */
  @RpcReadOnly
  Area measure(int length, int width);

  /** Lists the kinds of wood. */
  List<String> woods();

  /** Finds the price of a wood. */
  Optional<Integer> price(String wood);

  /** Labels a board, with values that a client's check of a result could refuse. */
  Label label();

  /** Draws a plan. */
  List<McpContent> draw();

  /** Always fails. */
  void saw() throws Jammed;

  /** Reports each of its steps, and returns at once. */
  int count(int steps);

  /** Reports each of its steps, and then runs until it is released or cancelled. */
  void hold(String job, int steps);

  /** Ends a job. */
  void release(String job);

  /** Waits until a job has ended, and tells whether it was cancelled. */
  boolean wasCancelled(String job);

  /** Tells the foreman a secret. */
  @RpcRequires("foreman")
  String secret();
}
