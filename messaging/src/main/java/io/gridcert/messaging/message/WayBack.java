package io.gridcert.messaging.message;

/** The smallest change of the device's own P and Q, at its present voltage, that is proved. */
public record WayBack(double deltaPMw, double deltaQMvar) {}
