package io.gridcert.ingest.sources;

import io.gridcert.ingest.mapping.Mapping;
import java.util.List;

/** One entry of a sources file. */
public record Source(String name, Origin origin, List<Mapping> devices) {}
