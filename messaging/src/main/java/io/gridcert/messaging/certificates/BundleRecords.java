package io.gridcert.messaging.certificates;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFormat;
import io.gridcert.core.bundle.BundleJson;
import io.gridcert.core.bundle.Certificate;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * The layout of the certificates topic.
 *
 * <pre>
 * device/ID/HASH/N  piece N of a certificate
 * manifest/HASH/N   piece N of a bundle's manifest
 * current/0         the hash of the bundle in force
 * </pre>
 *
 * Every key but the last names its content, so a new bundle overwrites nothing of the old one until
 * its last record makes it current. Neither compaction nor a crash can leave half a bundle in
 * force.
 */
public final class BundleRecords {
  static final String CURRENT = "current";
  private static final String DEVICE = "device/";

  private BundleRecords() {}

  /** Hands over each record's key and value, in the order in which they must be written. */
  public static void forEach(Bundle bundle, BiConsumer<String, byte[]> records) {
    for (Certificate certificate : bundle.certificates()) {
      pieces(
          device(certificate.device().id(), certificate.hash()),
          BundleJson.encode(certificate),
          BundleFormat.versionOf(certificate),
          records);
    }
    int version = BundleFormat.versionOf(bundle);
    pieces(manifest(bundle.hash()), BundleManifest.of(bundle).encode(), version, records);
    pieces(CURRENT, BundleManifest.encodePointer(bundle.hash()), version, records);
  }

  static String device(String id, String hash) {
    return DEVICE + id + "/" + hash;
  }

  /** The id in a key, if it is a certificate's. An id may hold slashes. */
  static Optional<String> deviceId(String key) {
    String withoutHash = part(part(key));
    return withoutHash.startsWith(DEVICE)
        ? Optional.of(withoutHash.substring(DEVICE.length()))
        : Optional.empty();
  }

  static String manifest(String hash) {
    return "manifest/" + hash;
  }

  static String key(String part, int piece) {
    return part + "/" + piece;
  }

  /** The part that a key is a piece of. */
  static String part(String key) {
    return key.substring(0, Math.max(0, key.lastIndexOf('/')));
  }

  private static void pieces(
      String part, byte[] json, int version, BiConsumer<String, byte[]> records) {
    List<byte[]> values = BundlePiece.split(json, version);
    for (int i = 0; i < values.size(); i++) {
      records.accept(key(part, i), values.get(i));
    }
  }
}
