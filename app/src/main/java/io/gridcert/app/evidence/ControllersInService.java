package io.gridcert.app.evidence;

/** Which controllers are in service in an analysis. */
enum ControllersInService {
  NONE("With no controllers"),
  INSTALLED("With installed controllers only"),
  ALL("With installed and proposed controllers");

  static final String HELP =
      "installed (the default): the grid as it stands. none: no controllers. all: proposed ones too;"
          + " their indices are designed as by certify.";

  private final String label;

  ControllersInService(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }
}
