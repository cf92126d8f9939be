package io.gridcert.stream.device;

import io.gridcert.stream.input.MonitorSettings;

/** What all the devices of a subtask share. */
record SubtaskContext(
    MonitorSettings settings, Outlet outlet, BacklogDetector backlog, WorkBudget waysBack) {}
