package io.gridcert.app.evidence;

/** Which controllers are in service in an analysis. */
enum Controllers {
  NONE("With no controllers"),
  INSTALLED("As it stands: installed controllers in, proposed ones out"),
  ALL("With all controllers, proposed ones too");

  static final String HELP =
      "installed (the default): the grid as it stands. none: no controllers. all: proposed ones too;"
          + " their indices are designed as by certify.";

  private final String label;

  Controllers(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }
}
