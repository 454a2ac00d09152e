package bank;

import java.time.Instant;

public record Transfer(Instant at, long cents) {}
