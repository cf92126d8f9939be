package io.gridcert.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final List<String> MODULES =
      List.of("core", "messaging", "grid", "offline", "ingest", "stream", "dashboards", "app");
  private static final Pattern TEST_CODE =
      Pattern.compile(".*(/target/[^!]*test[^/]*/|-tests\\.jar).*");
  private static JavaClasses classes;

  @BeforeAll
  static void importClasses() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    classes =
        new ClassFileImporter()
            .withImportOption(location -> !location.matches(TEST_CODE))
            .importPackages("io.gridcert");
  }

  @ParameterizedTest
  @CsvSource({
    "core, ''",
    "messaging, core",
    "grid, core",
    "offline, core grid",
    "ingest, core messaging",
    "stream, core messaging grid",
    "dashboards, core messaging"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    List<String> usable = List.of((module + " " + allowed).split(" ", -1));
    noClasses()
        .that()
        .resideInAPackage(packageOf(module))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            MODULES.stream()
                .filter(other -> !usable.contains(other))
                .map(ArchitectureTest::packageOf)
                .toArray(String[]::new))
        .check(classes);
  }

  @Test
  void theJobUsesTheNetworkOnlyForLiveModesAndItsMargin() {
    noClasses()
        .that()
        .resideInAPackage(packageOf("stream"))
        .and()
        .resideOutsideOfPackages("io.gridcert.stream.modes..", "io.gridcert.stream.margin..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(packageOf("grid"))
        .check(classes);
  }

  @Test
  void theMathematicsKnowsNothingOfKafkaOrFlink() {
    noClasses()
        .that()
        .resideInAnyPackage(
            Stream.of("core", "grid", "offline")
                .map(ArchitectureTest::packageOf)
                .toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "org.apache.flink..")
        .check(classes);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.gridcert.(**)").should().beFreeOfCycles().check(classes);
  }

  @Test
  void packagesAreNamedForConcepts() {
    noClasses()
        .should()
        .resideInAnyPackage("..util..", "..utils..", "..common..", "..misc..")
        .check(classes);
  }

  /** NullAway checks marked packages only, so an unmarked one would escape it. */
  @Test
  void everyPackageIsNullMarked() {
    assertThat(classes.stream().map(JavaClass::getPackage).distinct())
        .isNotEmpty()
        .allMatch(javaPackage -> javaPackage.isAnnotatedWith(NullMarked.class));
  }

  private static String packageOf(String module) {
    return "io.gridcert." + module + "..";
  }
}
