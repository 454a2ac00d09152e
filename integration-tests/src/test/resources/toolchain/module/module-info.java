module shop {
  requires io.stubwright;
  requires jakarta.validation;
  requires models;

  exports api;
}
