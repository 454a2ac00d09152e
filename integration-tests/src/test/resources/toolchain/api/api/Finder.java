package api;

public interface Finder<T> {
  /** Finds one. */
  T find(long id);
}
