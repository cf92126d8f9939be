package io.gridcert.messaging.certificates;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.util.RawValue;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleJson;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.failure.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;

/**
 * A bundle less its certificates.
 *
 * @param devices their ids, in order
 * @param certificates their hashes, in the same order
 */
record BundleManifest(GridFacts grid, List<String> devices, List<String> certificates) {
  private static final JsonMapper JSON = new JsonMapper();

  static BundleManifest of(Bundle bundle) {
    return new BundleManifest(
        bundle.grid(),
        bundle.certificates().stream().map(c -> c.device().id()).toList(),
        bundle.certificates().stream().map(Certificate::hash).toList());
  }

  byte[] encode() {
    var tree = JSON.createObjectNode();
    devices.forEach(tree.putArray("devices")::add);
    certificates.forEach(tree.putArray("certificates")::add);
    String grid = new String(BundleJson.encode(this.grid), StandardCharsets.UTF_8);
    tree.putRawValue("grid", new RawValue(grid));
    return tree.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** Reads the manifest of the bundle with this hash, and refuses any other. */
  static BundleManifest decode(byte[] json, String bundleHash) {
    JsonNode tree = tree(json);
    var manifest =
        new BundleManifest(
            BundleJson.decodeGrid(tree.path("grid").toString().getBytes(StandardCharsets.UTF_8)),
            tree.path("devices").valueStream().map(JsonNode::asText).toList(),
            tree.path("certificates").valueStream().map(JsonNode::asText).toList());
    if (!Bundle.hash(manifest.grid, manifest.certificates).equals(bundleHash)
        || manifest.devices.size() != manifest.certificates.size()
        || Set.copyOf(manifest.devices).size() != manifest.devices.size()) {
      throw new InputException("the manifest does not match its hash, so it was altered");
    }
    return manifest;
  }

  static byte[] encodePointer(String bundleHash) {
    return JSON.createObjectNode()
        .put("bundle", bundleHash)
        .toString()
        .getBytes(StandardCharsets.UTF_8);
  }

  static String decodePointer(byte[] json) {
    return tree(json).path("bundle").asText();
  }

  private static JsonNode tree(byte[] json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new InputException("not valid JSON", e);
    }
  }
}
