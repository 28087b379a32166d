package org.unseen.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds the arrows that the architecture page draws. */
class ArchitectureTest {
  private static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(
              location -> !location.contains("/test/") && !location.contains("/benchmarks/"))
          .importPackages("org.unseen");

  private static final Set<String> INEXACT_FUNCTIONS =
      Set.of(
          "exp", "expm1", "log", "log10", "log1p", "pow", "cbrt", "hypot", "sin", "cos", "tan",
          "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "random");

  @Test
  void packagesFormNoCycles() {
    slices().matching("org.unseen.(**)").should().beFreeOfCycles().check(ENGINE);
  }

  @Test
  void familiesDoNotKnowOneAnother() {
    slices()
        .matching("org.unseen.internal.family.(*)..")
        .should()
        .notDependOnEachOther()
        .check(ENGINE);
  }

  @Test
  void onlyTheRegisterKnowsTheFamilies() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.unseen.internal.family..")
        .and()
        .haveNameNotMatching(".*\\.Families")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.unseen.internal.family.*..")
        .check(ENGINE);
  }

  @Test
  void theEngineKnowsNothingOfItsFrontEnds() {
    noClasses()
        .that()
        .resideInAnyPackage("org.unseen", "org.unseen.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.unseen.api..", "org.unseen.cli..")
        .check(ENGINE);
  }

  @Test
  void vectorsStayInTheirModule() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.unseen.internal.simd")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jdk.incubator.vector", "org.unseen.internal.simd")
        .check(ENGINE);
  }

  @Test
  void nothingCallsAFunctionWhoseBitsMayVary() {
    noClasses()
        .should()
        .callMethodWhere(describe("its result may vary between JVMs", ArchitectureTest::mayVary))
        .check(ENGINE);
  }

  private static boolean mayVary(JavaMethodCall call) {
    return call.getTargetOwner().isEquivalentTo(Math.class)
        && INEXACT_FUNCTIONS.contains(call.getName());
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : ENGINE) {
      if (Set.of("org.unseen", "org.unseen.api").contains(type.getPackageName())
          && type.getModifiers().contains(JavaModifier.PUBLIC)) {
        if (anyInternal(type.getAllClassesSelfIsAssignableTo())) {
          leaks.add(type.getName());
        }
        for (JavaMember member : type.getMembers()) {
          if (member.getModifiers().contains(JavaModifier.PUBLIC)
              && anyInternal(member.getAllInvolvedRawTypes())) {
            leaks.add(member.getFullName());
          }
        }
      }
    }
    assertThat(leaks).isEmpty();
  }

  private static boolean anyInternal(Set<JavaClass> types) {
    return types.stream().anyMatch(type -> type.getPackageName().startsWith("org.unseen.internal"));
  }
}
