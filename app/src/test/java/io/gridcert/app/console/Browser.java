package io.gridcert.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.testing.FreePorts;
import io.gridcert.core.testing.TestFiles;
import java.nio.file.Path;
import java.util.List;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The system's Chromium, headless. Both programs are named, so Selenium downloads nothing. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  Browser(Path folder) {
    var options =
        new ChromeOptions()
            .setBinary(TestFiles.tool("chromium").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1280,900",
                "--user-data-dir=" + folder.resolve("chromium"));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    var service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(TestFiles.tool("chromedriver").toFile())
            .usingPort(FreePorts.next())
            .build();
    driver = new ChromeDriver(service, options);
  }

  void open(String address) {
    driver.get(address);
  }

  List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  String text(String selector) {
    return driver.findElement(By.cssSelector(selector)).getText();
  }

  void awaitText(String selector, String... parts) {
    Web.eventually(() -> assertThat(text(selector)).contains(parts));
  }

  void awaitVerdict(String verdict) {
    Web.eventually(
        () -> assertThat(text("#verdict")).as("%s", text("#reasons")).isEqualTo(verdict));
  }

  void type(String selector, CharSequence... keys) {
    Web.eventually(() -> driver.findElement(By.cssSelector(selector)).sendKeys(keys));
  }

  void click(String selector) {
    Web.eventually(() -> driver.findElement(By.cssSelector(selector)).click());
  }

  /** Clicks the first button with this label in the element with this id. */
  void press(String id, String label) {
    Web.eventually(
        () ->
            driver
                .findElement(By.xpath("//*[@id='%s']//button[.='%s']".formatted(id, label)))
                .click());
  }

  Object run(String script) {
    return driver.executeScript(script);
  }

  /** Errors of the page's own: all but failed requests. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("Failed to load resource"))
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
