package io.gridcert.stream.device;

import io.gridcert.stream.input.MonitorSettings;

/** What all the devices of a subtask share. */
record Surroundings(MonitorSettings settings, Outlet outlet, Backlog backlog, Allowance waysBack) {}
