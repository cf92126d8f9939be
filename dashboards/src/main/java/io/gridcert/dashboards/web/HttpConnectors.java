package io.gridcert.dashboards.web;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** Opens the console's port, with or without TLS, and bounds its connections. */
final class HttpConnectors {
  private static final int MOST_CONNECTIONS = 512;
  private static final long IDLE_TIMEOUT_MS = 15_000;

  private HttpConnectors() {}

  static ServerConnector of(WebSettings settings, Server server, HttpConfiguration http) {
    http.setSendServerVersion(false);
    WebSettings.Tls tls = settings.tls();
    ServerConnector connector;
    if (tls == null) {
      connector = new ServerConnector(server, new HttpConnectionFactory(http));
    } else {
      // Host names are the guard's to check.
      http.addCustomizer(new SecureRequestCustomizer(false));
      var keys = new SslContextFactory.Server();
      keys.setKeyStore(keyStore(tls));
      keys.setKeyStorePassword(tls.password());
      connector = new ServerConnector(server, keys, new HttpConnectionFactory(http));
    }
    connector.setHost(settings.host());
    connector.setPort(settings.port());
    connector.setIdleTimeout(IDLE_TIMEOUT_MS);
    server.addBean(new NetworkConnectionLimit(MOST_CONNECTIONS, connector));
    return connector;
  }

  static KeyStore keyStore(WebSettings.Tls tls) {
    try (InputStream in = Files.newInputStream(tls.keyStore())) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(in, tls.password().toCharArray());
      for (String alias : Collections.list(store.aliases())) {
        if (store.isKeyEntry(alias)) {
          return store;
        }
      }
      throw new InputException(
          tls.keyStore() + ": holds no private key; export the key with its certificate");
    } catch (FileSystemException e) {
      throw FileErrors.reading(tls.keyStore(), e);
    } catch (IOException | GeneralSecurityException e) {
      throw new InputException(
          tls.keyStore()
              + ": is not a PKCS #12 file, or the password is wrong; give it with --tls-password-file or GRIDCERT_TLS_PASSWORD",
          e);
    }
  }
}
