package org.fulgur.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import org.junit.jupiter.api.Test;

/** Data flows one way: structure and potential, engine, stages, observers, files. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.fulgur");

  private static final String[] PHYSICS = {
    "org.fulgur.structure..",
    "org.fulgur.cutoff..",
    "org.fulgur.potential..",
    "org.fulgur.md..",
    "org.fulgur.mc..",
    "org.fulgur.analysis.."
  };

  @Test
  void onlyTheBindingImportsJoclOrLwjgl() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.fulgur.internal.opencl.binding..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.jocl..", "org.lwjgl..")
        .check(PRODUCT);
  }

  @Test
  void physicsKnowsNothingOfOpenClOrFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(PHYSICS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.fulgur.internal.opencl..", "org.fulgur.io..", "java.nio.file..")
        .check(PRODUCT);
  }

  @Test
  void descriptionsKnowNothingOfStagesOrObservers() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.fulgur.structure..", "org.fulgur.cutoff..", "org.fulgur.potential..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.fulgur.md..", "org.fulgur.mc..", "org.fulgur.analysis..")
        .check(PRODUCT);
  }

  @Test
  void onlyMainTouchesTheStandardStreams() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Main.class)
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(PRODUCT);
  }

  @Test
  void commandsReachNoEngineDirectly() {
    noClasses()
        .that()
        .resideInAPackage("org.fulgur.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.fulgur.internal..")
        .check(PRODUCT);
  }

  @Test
  void theReferenceSharesNoTraversalOrFitWithWhatItChecks() {
    noClasses()
        .that()
        .resideInAPackage("org.fulgur.validation.internal.reference..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.fulgur.internal.opencl..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("org\\.fulgur\\.internal\\.jvm\\..*(Bins|List|Table).*")
        .check(PRODUCT);
  }
}
