package bank;

public record Account(String id, Balance balance, int views) {}
