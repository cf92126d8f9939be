package io.gridcert.core.oscillation;

import io.gridcert.core.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Tells a plant that drives a swing from a healthy one that answers it, with no model of either.
 *
 * <p>A machine's energy comes through its shaft or its field. Its rotor's angle is θ̂ plus the
 * change of its load angle, which is k·P̂ − β·v̂ if the drop that Q̂ makes is left out. Here β is
 * about the tangent of the load angle: from 0 when idle to 1 at full load. So, in units of ω/2,
 *
 * <pre>
 * shaft = Im(P̂·conj θ̂) − β·Im(P̂·conj v̂)
 * field = Im(Î·conj v̂),   with Î = Q̂ + β·P̂, the current that opposes the field
 * W     = shaft + field
 * </pre>
 *
 * A healthy shaft absorbs, whatever the regulator and the stabiliser do. A healthy field may send,
 * but its regulator works against the voltage, so Î opposes or leads v̂. A forced field moves the
 * voltage itself, so Î and v̂ are in step. Lastly, whatever shakes a healthy plant without being
 * measured shows in Σ P̂.
 *
 * <p>The limits are set so that no healthy plant passes in the frequency responses of simulated
 * grids. A share is of the plant's apparent flow, unless it says otherwise.
 */
record SuspectPlant(DeviceSwing swing, GridSwing grid) {
  /** β at a load angle of 35°. */
  private static final double USUAL_BETA = 0.7;

  /** The split into shaft and field is good to this share. */
  private static final double SPLIT_ERROR = 0.07;

  /** A healthy governor's lag sends less than this share. */
  private static final double GOVERNORS_SHARE = 0.02;

  /** With a weak regulator's, it sends less than this. */
  private static final double SLIGHT_SHARE = 0.035;

  /** A shaft that absorbs this share is being swung by the grid. */
  private static final double SHAKEN_SHARE = 0.35;

  /** |v̂|/|θ̂|, over which the drop that Q̂ makes spoils the split. */
  private static final double MOST_VOLTAGE_PER_ANGLE = 0.35;

  /** A rotor cannot swing P while |v̂|/|θ̂| is over this. */
  private static final double VOLTAGE_PER_ANGLE_OF_A_STILL_ROTOR = 2;

  /** A field integrates, so a regulator's reach falls with frequency: W·f/(|v̂|·|Ŝ|·ω/2), in Hz. */
  private static final double REGULATORS_REACH_HZ = 2;

  /** The same for a forced field, whose Î and v̂ are tied by a nearly lossless network. */
  private static final double FORCED_FIELDS_REACH_HZ = 0.8;

  /** Of P̂ and θ̂. A rotor that is shaken faster than it can follow acts as a spring. */
  private static final double SPRING_COSINE = -0.9;

  /** Of Q̂ and v̂. */
  private static final double IN_STEP_COSINE = 0.6;

  /** The same, where P is too small to give a second test. */
  private static final double LOCKED_COSINE = 0.9;

  /** A cosine or a sine under this size is taken for 0. */
  private static final double PHASE_MARGIN = 0.15;

  /** Of the sine by which v̂ lags P̂. A forced load at the plant's own bus moves the two as one. */
  private static final double LEAST_VOLTAGE_LAG = -0.05;

  /** X·ω/2, as a share of the largest apparent flow of any plant. */
  private static final double LEAST_PUSH = 0.08;

  /** |Σ P̂| over the plant's own |P̂|: beyond this, something unmeasured dwarfs the plant. */
  private static final double DWARFING_IMBALANCE = 2;

  /** A plant takes up a forced load at its own bus almost alone, which gives about 1. */
  private static final double SMALL_IMBALANCE = 0.75;

  /** What the loads' own answer to the voltage makes. */
  private static final double NEGLIGIBLE_IMBALANCE = 0.15;

  // Sizes, over the largest of the other plants'. A neighbour in resonance may swing more.
  private static final double AMONG_THE_LARGEST_MVAR = 0.5;

  private static final double AMONG_THE_LARGEST_MVA = 0.8;
  private static final double STANDS_OUT = 1.5;
  private static final double SWINGS_ALONE = 3;
  private static final double VOLTAGE_SWINGS_ALONE = 10;

  /** Of all that the plants send. */
  private static final double SENDS_ALONE = 0.9;

  /** A regulator that drove the swing would show in Q, by more than this. */
  private static final double MVAR_PER_MW_OF_A_ROTOR = 0.35;

  /** Whether its energy is more than a healthy plant's answer to the swing. */
  boolean drivesTheSwing() {
    return swing.energyFlow() != null
        && !ringsInItsVoltageLoop()
        && imbalance() < DWARFING_IMBALANCE
        && (shaftSustainsTheSwing()
            || sendsAgainstItsField()
            || leadsTheSwing()
            || swingsAgainstTheRest());
  }

  /** The Q–V test. A forced exciter may absorb energy at its terminal. */
  boolean drivesItsVoltage() {
    return swing.energyFlow() != null
        && grid.plants().size() > 1
        && swing.hasClearPush()
        && !ringsInItsVoltageLoop()
        && (pushesInQAlone() || pushesTheVoltage() || fieldSustainsTheSwing());
  }

  /** This is enough where the swing has grown by itself. */
  boolean feedsARotorMode() {
    return grid.isFedBy(swing)
        && swing.hasClearFlow()
        && swing.amplitudeMvar() < swing.amplitudeMw();
  }

  /** A source at its own resonance spends its energy inside, and sends out next to none. */
  boolean isAboveSuspicion() {
    boolean alone =
        share(swing.activeFlow()) > -SPLIT_ERROR
            && grid.exceeds(swing, SWINGS_ALONE, DeviceSwing::amplitudeMw);
    return swing.energyFlow() != null
        && !alone
        && !(isInStepWithItsVoltage(swing) && pushesNotably());
  }

  static boolean isInStepWithItsVoltage(DeviceSwing swing) {
    return swing.hasClearPush() && cosine(swing.againstVoltage(swing.mvar())) > IN_STEP_COSINE;
  }

  /** A forced governor: the shaft sends enough, even if the field sends all that it could. */
  private boolean shaftSustainsTheSwing() {
    double shaft = leastShaftFlow();
    boolean beyondTheSplitsError =
        (share(shaft) > SPLIT_ERROR && voltagePerAngle() < MOST_VOLTAGE_PER_ANGLE)
            || (share(shaft) > GOVERNORS_SHARE && reachHz(swing.flow()) > REGULATORS_REACH_HZ);
    return beyondTheSplitsError
        && swing.isClear(shaft)
        && grid.isSustainedBy(shaft)
        && !actsAsASpring();
  }

  /** A forced governor whose own field absorbs, in both terms, so that little may be left. */
  private boolean sendsAgainstItsField() {
    return swing.flow() > 0
        && swing.reactiveFlow() < 0
        && voltageLagSine() < PHASE_MARGIN
        && share(leastShaftFlow()) > SPLIT_ERROR
        && swing.isClear(leastShaftFlow());
  }

  /** It sends through P, no regulator opposes its voltage, and nothing swings much more. */
  private boolean leadsTheSwing() {
    boolean regulatorMayLead =
        swing.reactiveFlow() > 0
            && (actsAsASpring()
                || grid.exceeds(swing, VOLTAGE_SWINGS_ALONE, each -> size(each.lnV())));
    return !regulatorMayLead
        && reachHz(fieldFlow()) < REGULATORS_REACH_HZ
        && share(swing.activeFlow()) > SLIGHT_SHARE
        && swing.isClear(swing.activeFlow())
        && share(leastShaftFlow()) > -SPLIT_ERROR
        && cosine(fieldProduct()) > -PHASE_MARGIN
        && imbalance() < 1
        && grid.exceeds(swing, AMONG_THE_LARGEST_MVA, DeviceSwing::amplitudeMva);
  }

  /** The other plants take up all of its P, so nothing unmeasured shakes it. */
  private boolean swingsAgainstTheRest() {
    return swing.hasClearFlow()
        && grid.isNotable(swing.flow())
        && swing.flow() > SENDS_ALONE * grid.sent()
        && imbalance() < NEGLIGIBLE_IMBALANCE
        && share(swing.reactiveFlow()) < SLIGHT_SHARE
        && swing.amplitudeMvar() < MVAR_PER_MW_OF_A_ROTOR * swing.amplitudeMw()
        && grid.exceeds(swing, STANDS_OUT, DeviceSwing::amplitudeMva);
  }

  /**
   * A forced voltage control that hardly moves P, as an inverter's. No rotor confuses the phases.
   */
  private boolean pushesInQAlone() {
    return hasLargePush()
        && swing.isMostlyReactive()
        && cosine(swing.againstVoltage(swing.mvar())) > LOCKED_COSINE;
  }

  /** A forced exciter. A rotor that is swung from outside carries Q and |V| along too. */
  private boolean pushesTheVoltage() {
    boolean onlyQSends =
        share(swing.reactiveFlow()) > SPLIT_ERROR && voltageLagSine() < PHASE_MARGIN;
    return pushesNotably()
        && !onlyQSends
        && cosine(fieldProduct()) > PHASE_MARGIN
        && reachHz(fieldFlow()) < FORCED_FIELDS_REACH_HZ;
  }

  /** A forced exciter near a mode, where the rotors' swing hides its push. */
  private boolean fieldSustainsTheSwing() {
    return grid.isSustainedBy(fieldFlow())
        && isInStepWithItsVoltage(swing)
        && voltageLagSine() > LEAST_VOLTAGE_LAG
        && imbalance() < SMALL_IMBALANCE
        && grid.exceeds(swing, AMONG_THE_LARGEST_MVAR, DeviceSwing::amplitudeMvar);
  }

  /**
   * A regulator with little margin has a mode of its own, above the rotor's. Shaken there, the
   * plant amplifies its voltage as a forced one would, but P swings more than Q with the angle at
   * rest.
   */
  private boolean ringsInItsVoltageLoop() {
    return voltagePerAngle() > VOLTAGE_PER_ANGLE_OF_A_STILL_ROTOR
        && swing.amplitudeMvar() < swing.amplitudeMw();
  }

  private boolean actsAsASpring() {
    return cosine(swing.againstAngle()) < SPRING_COSINE;
  }

  private boolean pushesNotably() {
    return hasLargePush()
        && voltageLagSine() > LEAST_VOLTAGE_LAG
        && share(leastShaftFlow()) > -SHAKEN_SHARE;
  }

  private boolean hasLargePush() {
    return swing.halfOmega() * swing.voltagePush() > LEAST_PUSH * grid.largestApparentFlow();
  }

  /**
   * The shaft's flow at the worst β, less what Q sends, which stands for the drop that Q̂ makes.
   */
  private double leastShaftFlow() {
    return swing.activeFlow()
        - Math.max(0, swing.halfOmega() * loadProduct().im())
        - Math.max(0, swing.reactiveFlow());
  }

  private double fieldFlow() {
    return swing.halfOmega() * fieldProduct().im();
  }

  /** Î·conj v̂. */
  private Complex fieldProduct() {
    return swing.againstVoltage(swing.mvar()).plus(loadProduct().times(USUAL_BETA));
  }

  /** P̂·conj v̂, with the sign of the load angle. */
  private Complex loadProduct() {
    return swing.againstVoltage(swing.mw()).times(swing.motoring() ? -1 : 1);
  }

  private double voltageLagSine() {
    return Math.sin(loadProduct().angleRad());
  }

  private double reachHz(double flow) {
    return flow / (Math.PI * size(swing.lnV()) * swing.amplitudeMva());
  }

  private double voltagePerAngle() {
    return size(swing.lnV()) / size(swing.radians());
  }

  private double imbalance() {
    return grid.unmeasuredMw() / swing.amplitudeMw();
  }

  private double share(double flow) {
    return flow / swing.apparentFlow();
  }

  private static double size(@Nullable Complex amplitude) {
    return amplitude == null ? 0 : amplitude.magnitude();
  }

  private static double cosine(Complex product) {
    return product.magnitude() > 0 ? product.re() / product.magnitude() : 0;
  }
}
