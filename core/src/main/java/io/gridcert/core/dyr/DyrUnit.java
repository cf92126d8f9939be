package io.gridcert.core.dyr;

import io.gridcert.core.api.Internal;
import java.util.function.DoubleSupplier;

/**
 * What a record's conversion may know of its unit.
 *
 * @param sourceR with sourceX, ZSORCE of the generator record, on {@code baseMva}
 * @param fieldVoltage what its machine needs at dispatch
 */
@Internal
public record DyrUnit(
    int bus,
    double baseMva,
    double frequencyHz,
    double sourceR,
    double sourceX,
    DoubleSupplier fieldVoltage) {}
