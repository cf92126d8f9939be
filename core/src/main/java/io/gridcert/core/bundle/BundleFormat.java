package io.gridcert.core.bundle;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.api.Internal;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The format version of a bundle and of its parts: 1 if every key, model and parameter is one that
 * release 0.1.0 knows, and 2 otherwise.
 *
 * <p>The tables here describe that release, so they never change. A new component needs only to be
 * null, and so left out, wherever the old meaning holds. A new meaning needs a new key.
 */
@Internal
public final class BundleFormat {
  /** The newest version that this gridcert reads. */
  public static final int NEWEST = 2;

  private static final Set<String> BOX = words("v pMw qMvar");
  private static final Set<String> INTERVAL = words("low high");
  private static final Set<String> CONTROL = words("type parameters");

  /** The keys of each object, by the key that it stands under. */
  private static final Map<String, Set<String>> KEYS =
      Map.ofEntries(
          keys("grid", "name baseMva frequencyHz conditions assumptions network lowDampingRatio"),
          keys("conditions", "name outcome detail"),
          keys("network", "buses branches"),
          keys("buses", "number name baseKv v angleDeg loadMw loadMvar shuntG shuntB reference"),
          keys("branches", "from to r x b ratio shiftDeg fromG fromB toG toB"),
          keys("certificates", "hash device recipe proof warnings"),
          keys(
              "device",
              "id bus model ratingMva baseMva frequencyHz staleAfterMs dispatch envelope domain"
                  + " index controllerInstalled controllerRatingMva simplified"),
          keys("model", "type parameters exciter governor"),
          keys("dispatch", "v angleDeg pMw qMvar"),
          keys("index", "sigma rho"),
          keys("proof", "kind index envelope atlas coverage cause"),
          keys("atlas", "states v pMw qMvar matrices"),
          Map.entry("exciter", CONTROL),
          Map.entry("governor", CONTROL),
          Map.entry("envelope", BOX),
          Map.entry("domain", BOX),
          Map.entry("v", INTERVAL),
          Map.entry("pMw", INTERVAL),
          Map.entry("qMvar", INTERVAL));

  /** The parameters of each model and control. */
  private static final Map<String, Set<String>> PARAMETERS =
      Map.ofEntries(
          keys("generator", "M H D Td0 xd xq xdp KI KA TA R TG"),
          keys(
              "round-rotor-generator",
              "Td0 Td0pp Tq0 Tq0pp M H D xd xq xdp xqp xdpp xl S10 S12 ra"),
          keys("classical-generator", "M H D xdp ra"),
          keys("droop-inverter", "tau1 tau2 d1 d2"),
          keys("vsg-inverter", "M H D KQ KI T"),
          keys("zip-load", "zP iP pP zQ iQ pQ"),
          keys("SEXS", "TATB TB K TE EMIN EMAX"),
          keys("EXST1", "TR VIMAX VIMIN TC TB KA TA VRMAX VRMIN KC KF TF"),
          keys("IEEET1", "TR KA TA VRMAX VRMIN KE TE KF TF E1 SE1 E2 SE2"),
          keys("IEEEX1", "TR KA TA TB TC VRMAX VRMIN KE TE KF TF E1 SE1 E2 SE2"),
          keys("EXDC2", "TR KA TA TB TC VRMAX VRMIN KE TE KF TF E1 SE1 E2 SE2"),
          keys("TGOV1", "R T1 VMAX VMIN T2 T3 Dt"));

  /** The values of the keys that hold a choice. */
  private static final Map<String, Set<String>> CHOICES =
      Map.of(
          "kind", words("storage closed-form refused"),
          "outcome", words("HOLDS UNTESTED FAILS"),
          "type", PARAMETERS.keySet());

  private BundleFormat() {}

  public static int versionOf(Bundle bundle) {
    return isVersion1(bundle.grid(), bundle.certificates()) ? 1 : NEWEST;
  }

  public static int versionOf(Certificate certificate) {
    return isKnown("certificates", BundleJson.MAPPER.valueToTree(certificate)) ? 1 : NEWEST;
  }

  /**
   * The bundle to store. Circuit ids, open branches, units and the network file's load shares
   * change no verdict, so they are left out where they alone would need version 2.
   */
  public static Bundle inOldestVersion(GridFacts grid, List<Certificate> certificates) {
    GridFacts plain = grid.inFormatVersion1();
    return Bundle.of(isVersion1(plain, certificates) ? plain : grid, certificates);
  }

  private static boolean isVersion1(GridFacts grid, List<Certificate> certificates) {
    return isKnown("grid", BundleJson.MAPPER.valueToTree(grid))
        && certificates.stream().allMatch(certificate -> versionOf(certificate) == 1);
  }

  private static boolean isKnown(String key, JsonNode node) {
    if (node.isArray()) {
      return node.valueStream().allMatch(element -> isKnown(key, element));
    }
    if (!node.isObject()) {
      Set<String> choices = CHOICES.get(key);
      return choices == null || choices.contains(node.asText());
    }
    Set<String> own = KEYS.getOrDefault(key, Set.of());
    return node.propertyStream()
        .allMatch(
            field ->
                own.contains(field.getKey())
                    && (field.getKey().equals("parameters")
                        ? hasKnownParameters(node)
                        : isKnown(field.getKey(), field.getValue())));
  }

  private static boolean hasKnownParameters(JsonNode model) {
    Set<String> known = PARAMETERS.getOrDefault(model.path("type").asText(), Set.of());
    return model.path("parameters").propertyStream().allMatch(one -> known.contains(one.getKey()));
  }

  private static Map.Entry<String, Set<String>> keys(String owner, String words) {
    return Map.entry(owner, words(words));
  }

  private static Set<String> words(String words) {
    return Set.of(words.split(" ", -1));
  }
}
