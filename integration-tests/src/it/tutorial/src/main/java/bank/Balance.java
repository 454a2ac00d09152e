package bank;

public record Balance(long cents) {}
